import type { FastifyInstance } from 'fastify';
import type { Pipeline } from '../../../libs/pipelines/pipeline.ts';
import { OperationError, UsageError } from '../../../libs/service/errors.ts';
import type { ServiceContext } from '../../../libs/service/run-service.ts';
import { BriefCache } from '../brief-cache.ts';
import type { Tables } from '../tables.ts';
import { demo, flightAnomalies, taxiAnomalies } from './anomalies.ts';
import type { Answers } from './answers.ts';
import { type Endpoint, endpoint } from './endpoint.ts';
import { byStateMonth, cascadeAirports, delayByPlaneAge, delayByWeekday, history, states } from './flights.ts';
import { pluginEndpoints } from './plugins.ts';
import { boroughs, terminals } from './taxi.ts';

/** It changes rarely, and takes all the reference data to work out. */
const HISTORY_FRESH_MS = 5000;

export function serveApi(
  site: FastifyInstance,
  tables: Tables,
  pipelines: readonly Pipeline[],
  context: ServiceContext,
): void {
  const endpoints: { [Path in keyof Answers]: Endpoint<Answers[Path]> } = {
    'flights/states': states,
    'flights/history': history,
    'flights/anomalies': flightAnomalies,
    'flights/delay-by-weekday': delayByWeekday,
    'flights/delay-by-plane-age': delayByPlaneAge,
    'flights/by-state-month': byStateMonth,
    'flights/cascade-airports': cascadeAirports,
    'taxi/boroughs': boroughs,
    'taxi/terminals': terminals,
    'taxi/anomalies': taxiAnomalies,
    ...pluginEndpoints(pipelines),
    demo,
    history: streamEndpoint(
      ({ lookAtHistory }) => lookAtHistory(context),
      () => String(Math.floor(Date.now() / HISTORY_FRESH_MS)),
    ),
    status: streamEndpoint(({ lookAtStream }) => lookAtStream(context)),
  };
  for (const [path, answer] of Object.entries(endpoints)) {
    site.get(`/api/${path}`, (request) => answer(tables, request.query as object));
  }
  site.get('/api/*', (_request, reply) =>
    reply.code(404).send({ error: `No such path; under /api/ there are ${Object.keys(endpoints).join(', ')}.` }),
  );
  site.setErrorHandler((error, request, reply) => {
    if (error instanceof UsageError) return reply.code(400).send({ error: error.message });
    if (error instanceof OperationError) return reply.code(503).send({ error: error.message });
    context.log.error({ err: error, path: request.routeOptions.url }, 'request failed');
    return reply.code(500).send({ error: "The request failed; the dashboard's log has the cause." });
  });
}

type StreamLooks = typeof import('../stream-status.ts');

/** With `version`, an answer is kept for at least as long as that stays the same. */
function streamEndpoint<Answer>(
  look: (looks: StreamLooks) => Promise<Answer>,
  version?: () => string,
): Endpoint<Answer> {
  const cache = new BriefCache();
  const compute = async (): Promise<Answer> =>
    // The Kafka client takes no memory until somebody looks.
    look(await import('../stream-status.ts')).catch((error: unknown) => {
      // Here it is the service's settings that are wrong, not the request.
      throw error instanceof UsageError ? new OperationError(error.message) : error;
    });
  return endpoint({}, () => cache.get('answer', compute, version?.()));
}
