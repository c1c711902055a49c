import type { FastifySchema } from 'fastify';

function failure(description: string): object {
  return { description, type: 'object', required: ['error'], properties: { error: { type: 'string' } } };
}

const REJECTED_LINE = {
  type: 'object',
  required: ['line', 'reason', 'detail'],
  properties: {
    line: { type: 'integer', description: 'The first is 1.' },
    reason: { type: 'string', description: 'Such as unknown-airport.' },
    detail: { type: 'string' },
  },
};

/** For `/openapi.json`. */
export function describeEvents(pipelines: readonly string[]): FastifySchema {
  return {
    tags: ['ingest'],
    operationId: 'sendEvents',
    summary: 'Add events to the live feed',
    description: 'The good lines of a request are stored together or not at all. Blank lines and headers are skipped.',
    security: [{}, { token: [] }],
    consumes: ['text/plain'],
    params: { type: 'object', properties: { pipeline: { type: 'string', enum: pipelines } } },
    headers: {
      type: 'object',
      properties: {
        'Idempotency-Key': { type: 'string', description: 'A request with the key of an earlier one adds nothing.' },
      },
    },
    body: { type: 'string', description: 'One event on each line, as CSV or as a JSON object.' },
    response: {
      200: {
        description: 'The accepted lines are in Kafka.',
        type: 'object',
        required: ['accepted', 'rejected'],
        properties: {
          accepted: { type: 'integer' },
          rejected: { type: 'array', items: REJECTED_LINE, description: 'The first thousand.' },
          moreRejected: { type: 'integer', description: 'How many are not listed, if any.' },
        },
      },
      400: failure('The body is not lines of text.'),
      401: failure('The token is missing or wrong.'),
      403: failure('The request comes from a web page.'),
      404: failure('There is no such pipeline.'),
      413: failure('The body is over 10 MB.'),
      415: failure('The body is compressed, or a form.'),
      422: failure('The key was used for other lines.'),
      503: failure('Kafka is away, or the service is busy. Send the request again after Retry-After seconds.'),
    },
  };
}
