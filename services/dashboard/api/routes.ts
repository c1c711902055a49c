import type { FastifyInstance } from 'fastify';
import { OperationError, UsageError } from '../../../libs/service/errors.ts';
import type { Stream } from '../stream.ts';
import type { Tables } from '../tables.ts';
import { Turns } from '../turns.ts';
import { demo, flightAnomalies, taxiAnomalies } from './anomalies.ts';
import type { Answers } from './answers.ts';
import { days } from './days.ts';
import { type Endpoint, endpoint } from './endpoint.ts';
import { byStateMonth, cascadeAirports, delayByPlaneAge, delayByWeekday, history, states } from './flights.ts';
import { describeParameters } from './parameters.ts';
import { airline, airport, flightDay, route } from './punctuality.ts';
import { downloadEndpoints, tableEndpoints } from './table-endpoints.ts';
import { boroughs, taxiDay, terminals } from './taxi.ts';

/** It changes rarely, and takes all the reference data to work out. */
const HISTORY_FRESH_MS = 5000;
const BYTES = 'application/octet-stream';
const ERROR = { type: 'object', properties: { error: { type: 'string' } } };

function endpointsOf(stream: Stream, turns: Turns): { [Path in keyof Answers]: Endpoint<Answers[Path]> } {
  return {
    days,
    names: endpoint(
      'The names of the `airports` (with time zone and position), `airlines` and taxi `zones`.',
      {},
      async (tables) => (await import('./names.ts')).readNames(tables, await stream.reference()),
    ),
    'flights/day': flightDay,
    'flights/airport': airport,
    'flights/airline': airline,
    'flights/route': route,
    'flights/states': states,
    'flights/history': history,
    'flights/anomalies': flightAnomalies,
    'flights/delay-by-weekday': delayByWeekday,
    'flights/delay-by-plane-age': delayByPlaneAge,
    'flights/by-state-month': byStateMonth,
    'flights/cascade-airports': cascadeAirports,
    'taxi/day': taxiDay,
    'taxi/boroughs': boroughs,
    'taxi/terminals': terminals,
    'taxi/anomalies': taxiAnomalies,
    ...tableEndpoints(stream, turns),
    demo,
    history: endpoint('The files and settings in force, as `taxiway status --format json` has them.', {}, () =>
      stream.look('history', (looks) => looks.lookAtHistory(stream.context), HISTORY_FRESH_MS),
    ),
    status: endpoint('The problems, services, feeds and counts of `taxiway status`.', {}, () =>
      stream.look('status', (looks) => looks.lookAtStream(stream.context)),
    ),
  };
}

function schemaOf({ about, kinds }: Endpoint<unknown>, success: object): object {
  const response = {
    200: { description: about, ...success },
    400: { description: 'A parameter is unknown, repeated, missing or malformed, or asks for too much.', ...ERROR },
    503: { description: 'MySQL or Kafka cannot be read, or the service is busy.', ...ERROR },
  };
  return { tags: ['dashboard'], description: about, querystring: describeParameters(kinds), response };
}

export function serveApi(site: FastifyInstance, tables: Tables, stream: Stream): void {
  const turns = new Turns();
  const endpoints = endpointsOf(stream, turns);
  for (const [path, one] of Object.entries(endpoints)) {
    const schema = schemaOf(one, { type: 'object', additionalProperties: true });
    site.get(`/api/${path}`, { schema }, (request) => one.answer(tables, request.query as object));
  }
  for (const [path, one] of Object.entries(downloadEndpoints(stream, turns))) {
    const schema = schemaOf(one, { content: { [BYTES]: { schema: { type: 'string' } } } });
    site.get(`/api/${path}`, { schema, exposeHeadRoute: false }, async (request, reply) => {
      const { name, file } = await one.answer(tables, request.query as object);
      return reply.type(BYTES).header('content-disposition', `attachment; filename="${name}"`).send(file);
    });
  }

  site.get('/api/*', (_request, reply) =>
    reply.code(404).send({ error: `No such path; under /api/ there are ${Object.keys(endpoints).join(', ')}.` }),
  );
  site.setErrorHandler((error, request, reply) => {
    if (error instanceof UsageError) return reply.code(400).send({ error: error.message });
    if (error instanceof OperationError) return reply.code(503).send({ error: error.message });
    stream.context.log.error({ err: error, path: request.routeOptions.url }, 'request failed');
    return reply.code(500).send({ error: "The request failed; the dashboard's log has the cause." });
  });
}
