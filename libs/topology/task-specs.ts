import { TRIGGERS } from '../engine/aggregate/trigger.ts';
import { WindowOperator } from '../engine/aggregate/window-operator.ts';
import { DetectorOperator } from '../engine/detect/detector-operator.ts';
import { EnrichmentTask } from '../engine/enrich/enrichment-task.ts';
import type { LookupSource } from '../engine/enrich/open-feed.ts';
import type { Progress } from '../engine/enrich/progress.ts';
import { type Operator, OperatorTask } from '../engine/shuffle/operator-task.ts';
import type { TaskSpec, Topic } from '../engine/task/task.ts';
import { markEvent, type Pipeline } from '../pipelines/pipeline.ts';
import { type Job, tablesOf } from '../streams/detector.ts';
import { type FeedEvent, LIVE_FEED } from '../streams/feed.ts';
import type { Settings } from './settings.ts';
import type { StreamService, Topology } from './topology.ts';

/** More than a step's worth, so that partitions which run at the same speed seldom wait. */
const MAX_HEAD_START_EVENTS = 120_000;

/** Shorter intervals keep a small broker so busy with transactions that results come later. */
const STEP_INTERVAL_MS = 100;
/** Detectors report for periods of minutes, so their commits can give way to those of early results. */
const DETECTOR_STEP_INTERVAL_MS = 1000;

/** What enrichment knows from outside its own partition. */
export interface EnrichmentHost {
  lookupsOf(pipeline: Pipeline): LookupSource<unknown>;
  progressOf(pipeline: Pipeline, partition: number): Progress | undefined;
  /** As the brokers have it now. */
  countPartitions?(topic: Topic): Promise<number>;
}

export function enrichmentSpecs(
  topology: Topology,
  host: EnrichmentHost,
  maxHeadStart = MAX_HEAD_START_EVENTS,
): TaskSpec[] {
  const { settings, rejected, late, progress } = topology;
  return topology.pipelines.map(({ pipeline, events, changelog, stages }) => {
    const options = {
      pipeline,
      jobs: pipeline.jobs.filter(({ name }) => settings.jobs.has(name)),
      input: events,
      stages: Object.fromEntries(stages.map(({ kind, input }) => [kind, input])),
      topics: { rejected, late, progress },
      liveDisorderMs: settings.parameters(pipeline.liveDisorder),
      idleTimeoutMs: settings.idleTimeoutMs,
      closeAfterMs: settings.closeAfterMs,
      maxHeadStart,
      liveEndMark: (run: number) => liveEndMark(pipeline, run),
      countPartitions: host.countPartitions?.bind(host, events),
      lookups: host.lookupsOf(pipeline),
      progressOf: (partition: number) => host.progressOf(pipeline, partition),
    };
    return {
      pipeline: pipeline.name,
      input: events,
      changelog,
      outputs: [
        ...stages.map(({ input }) => input),
        rejected,
        late,
        progress,
        ...(settings.closeAfterMs < Infinity ? [events] : []),
      ],
      stepIntervalMs: STEP_INTERVAL_MS,
      create: (context) => new EnrichmentTask(options, context),
    };
  });
}

/** Ends the live feed. `run`, the time of sending, numbers the run that follows. */
export function liveEndMark(pipeline: Pipeline, run: number): FeedEvent {
  return markEvent(pipeline, LIVE_FEED, run, { type: 'END', references: [] });
}

/** Every job has its operator, even if it is switched off: what it was sent before must still be finished. */
export function operatorSpecs(topology: Topology, service: StreamService): TaskSpec[] {
  const { settings, rejected } = topology;
  const topicOf = topology.resultsOf.bind(topology);
  return topology.pipelines.flatMap(({ pipeline, stages }) =>
    stages
      .filter((stage) => stage.service === service)
      .map(({ kind, input, changelog }): TaskSpec => {
        const jobs = pipeline.jobs.filter((job) => job.kind === kind);
        return {
          pipeline: pipeline.name,
          input,
          changelog,
          outputs: [...jobs.flatMap(tablesOf).map(topicOf), rejected],
          stepIntervalMs: kind === 'detector' ? DETECTOR_STEP_INTERVAL_MS : STEP_INTERVAL_MS,
          create(context) {
            const operators = jobs.map((job) => operatorFor(job, settings, context.state));
            return new OperatorTask({ pipeline: pipeline.name, input, rejected, operators, topicOf }, context);
          },
        };
      }),
  );
}

function operatorFor(job: Job, settings: Settings, state: ReadonlyMap<string, Buffer>): Operator {
  return job.kind === 'aggregate'
    ? new WindowOperator(job, TRIGGERS[settings.mode], state)
    : new DetectorOperator(job, settings.parameters, state);
}
