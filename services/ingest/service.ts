import { type Deployment, withDeployment } from '../../libs/deployment/deployment.ts';
import { inScope } from '../../libs/service/abort.ts';
import { answerWithin } from '../../libs/service/deadline.ts';
import { UnavailableError } from '../../libs/service/errors.ts';
import { collectGarbageIfDue } from '../../libs/service/garbage.ts';
import { describeRoutes } from '../../libs/service/openapi.ts';
import { pause } from '../../libs/service/patience.ts';
import type { Service, ServiceContext } from '../../libs/service/run-service.ts';
import { loadPipelines } from '../../libs/topology/load-pipelines.ts';
import { whyUnsafe } from './access.ts';
import { Intake } from './intake.ts';
import { ANSWER_LIMIT_MS, type Gate, serveEvents } from './routes.ts';

const LOOK_INTERVAL_MS = 2000;
const DRAIN_INTERVAL_MS = 20;

const gate: Gate = { intake: undefined, waitingBytes: 0 };

export const service: Service = {
  whyLeftOut: whyUnsafe,

  async routes(http, context) {
    const pipelines = (await loadPipelines(context.env)).map(({ name }) => name);
    await describeRoutes(http);
    await http.register(async (scope) => serveEvents(scope, pipelines, gate, context));
  },

  run(context) {
    context.reportHealth({ isAlive: () => true, isReady: () => gate.intake !== undefined });
    // The connections outlive the signal, so that the requests under way get their answers.
    return withDeployment({ ...context, skipsStoredTables: true }, (deployment) =>
      inScope(undefined, async (connections) => {
        try {
          await openWhileKafkaAnswers(deployment, new Intake(deployment, context.metrics, connections.signal), context);
        } finally {
          gate.intake = undefined;
          while (gate.waitingBytes > 0) await pause(DRAIN_INTERVAL_MS);
        }
      }),
    );
  },
};

/** Throws when the topics have changed. */
async function openWhileKafkaAnswers(
  { cluster }: Deployment,
  intake: Intake,
  { signal, log }: ServiceContext,
): Promise<void> {
  for (; !signal.aborted; await pause(LOOK_INTERVAL_MS, signal)) {
    try {
      await answerWithin(ANSWER_LIMIT_MS, 'Kafka', cluster.checkLayout());
      gate.intake = intake;
    } catch (error) {
      if (!(error instanceof UnavailableError)) throw error;
      if (gate.intake) log.warn(`${error.message}; refusing events until it answers`);
      gate.intake = undefined;
    }
    collectGarbageIfDue();
  }
}
