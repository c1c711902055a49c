import type { FastifyError, FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { inScope } from '../../libs/service/abort.ts';
import { answerWithin } from '../../libs/service/deadline.ts';
import { OperationError, UnavailableError, UsageError } from '../../libs/service/errors.ts';
import type { ServiceContext } from '../../libs/service/run-service.ts';
import { accessCheck } from './access.ts';
import { describeEvents } from './description.ts';
import type { Intake } from './intake.ts';

const MAX_BODY_BYTES = 10 * 1024 * 1024;
/** Bounds the memory of requests that wait for Kafka. */
const MAX_WAITING_BYTES = 3 * MAX_BODY_BYTES;
export const ANSWER_LIMIT_MS = 8000;
const RETRY_AFTER_SECONDS = 2;

/** What the routes share with the service. */
export interface Gate {
  /** Undefined while nothing can be stored. */
  intake: Pick<Intake, 'take'> | undefined;
  waitingBytes: number;
}

type EventsRequest = FastifyRequest<{ Params: { pipeline: string }; Body: Buffer | undefined }>;

/** `scope` is the routes' own, as other services of the process read bodies differently. */
export function serveEvents(
  scope: FastifyInstance,
  pipelines: readonly string[],
  gate: Gate,
  { env, log, metrics }: Pick<ServiceContext, 'env' | 'log' | 'metrics'>,
): void {
  const refusalOf = accessCheck(env);

  // curl calls every body a form, and others call lines of JSON a document.
  scope.removeAllContentTypeParsers();
  scope.addContentTypeParser('*', { parseAs: 'buffer' }, (_request, body, done) => done(null, body));

  scope.addHook('onResponse', async (_request, { statusCode: code, elapsedTime }) => {
    metrics.ingestRequests.inc({ code });
    metrics.ingestSeconds.observe({ code }, elapsedTime / 1000);
  });

  scope.setErrorHandler((error: FastifyError, _request, reply) => {
    if (error.statusCode === 413) return fail(reply, 413, 'The body is over 10 MB. Send it in parts.');
    if (error instanceof OperationError) {
      const advice = 'Send the request again; with an Idempotency-Key, nothing can count twice.';
      return fail(reply.header('retry-after', RETRY_AFTER_SECONDS), 503, `${error.message}. ${advice}`);
    }
    const code = error instanceof UsageError ? 400 : (error.statusCode ?? 500);
    if (code < 500) return fail(reply, code, error.message);
    log.error({ err: error }, 'a request failed');
    return fail(reply, code, 'The request failed; the log of the ingest service has the cause.');
  });

  /** Before the body is read. */
  const screen = async ({ headers, params }: EventsRequest, reply: FastifyReply): Promise<unknown> => {
    const refusal = refusalOf(headers);
    if (refusal?.code === 401) reply.header('www-authenticate', 'Bearer');
    if (refusal) return fail(reply, refusal.code, refusal.error);
    if (!pipelines.includes(params.pipeline)) {
      return fail(
        reply,
        404,
        `There is no such pipeline; post to ${pipelines.map((name) => `/events/${name}`).join(', ')}.`,
      );
    }
    if (
      (headers['content-encoding'] ?? 'identity') !== 'identity' ||
      /^multipart\//i.test(headers['content-type'] ?? '')
    ) {
      return fail(reply, 415, 'Send the lines as they are, not compressed and in no form: curl --data-binary @FILE.');
    }
    return undefined;
  };

  const store = async (
    { headers, params, body = Buffer.alloc(0) }: EventsRequest,
    reply: FastifyReply,
  ): Promise<unknown> => {
    const { intake } = gate;
    if (!intake) throw new UnavailableError('Kafka cannot be reached, so nothing was stored');
    if (gate.waitingBytes + body.length > MAX_WAITING_BYTES) {
      throw new UnavailableError('Too much is waiting for Kafka, so nothing was stored');
    }
    const idempotencyKey = (headers['idempotency-key'] as string | undefined) || undefined;
    gate.waitingBytes += body.length;
    const { kind, accepted, rejected, moreRejected } = await inScope(undefined, ({ signal }) =>
      answerWithin(ANSWER_LIMIT_MS, 'Kafka', intake.take({ pipeline: params.pipeline, body, idempotencyKey }, signal)),
    ).finally(() => {
      gate.waitingBytes -= body.length;
    });
    if (kind === 'conflict')
      return fail(reply, 422, 'This Idempotency-Key was used for other lines; nothing was stored.');
    if (kind === 'repeat') reply.header('idempotent-replayed', 'true');
    return { accepted, rejected, ...(moreRejected > 0 && { moreRejected }) };
  };

  scope.post(
    '/events/:pipeline',
    { schema: describeEvents(pipelines), bodyLimit: MAX_BODY_BYTES, onRequest: screen },
    store,
  );
}

function fail(reply: FastifyReply, code: number, error: string): FastifyReply {
  return reply.code(code).send({ error });
}
