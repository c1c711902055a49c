import { TRIGGERS } from '../engine/aggregate/trigger.ts';
import { WindowOperator } from '../engine/aggregate/window-operator.ts';
import { DetectorOperator } from '../engine/detect/detector-operator.ts';
import { EnrichmentTask } from '../engine/enrich/enrichment-task.ts';
import type { LookupSource } from '../engine/enrich/open-feed.ts';
import type { Progress } from '../engine/enrich/progress.ts';
import type { StoredChanges } from '../engine/enrich/stored-changes.ts';
import type { Operator } from '../engine/shuffle/operator.ts';
import { OperatorTask } from '../engine/shuffle/operator-task.ts';
import type { TaskSpec, Topic } from '../engine/task/task.ts';
import { jobSettingsOf, stampOf } from '../history/catalogue/job-settings.ts';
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
  changesOf(pipeline: Pipeline): StoredChanges<unknown, unknown>;
  /** Lets other work of the process run. */
  takeTurns(): Promise<void>;
  /** Called at each step of the pipeline's partition 0. */
  lead?(pipeline: Pipeline): void;
  /** As the brokers have it now. */
  countPartitions?(topic: Topic): Promise<number>;
}

export function enrichmentSpecs(
  topology: Topology,
  host: EnrichmentHost,
  maxHeadStart = MAX_HEAD_START_EVENTS,
): TaskSpec[] {
  const { settings, rejected, late, progress, flaws } = topology;
  return topology.pipelines.map(({ pipeline, events, live, changelog, stages }) => {
    const options = {
      pipeline,
      input: events,
      stages: Object.fromEntries(stages.map(({ kind, input }) => [kind, input])),
      topics: { rejected, late, progress, flaws },
      liveDisorderMs: settings.parameters(pipeline.liveDisorder),
      idleTimeoutMs: settings.idleTimeoutMs,
      closeAfterMs: settings.closeAfterMs,
      maxHeadStart,
      liveEndMark: (run: number) => liveEndMark(pipeline, run),
      countPartitions: host.countPartitions?.bind(host, events),
      changes: host.changesOf(pipeline),
      takeTurns: host.takeTurns,
      lead: host.lead?.bind(host, pipeline),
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
        flaws,
        live,
        ...(settings.closeAfterMs < Infinity ? [events] : []),
      ],
      stepIntervalMs: STEP_INTERVAL_MS,
      create(context) {
        const jobs = pipeline.jobs.filter(({ name }) => settings.jobs.has(name));
        return new EnrichmentTask({ ...options, jobs }, context);
      },
    };
  });
}

/** Ends the live feed. `run`, the time of sending, numbers the run that follows. */
export function liveEndMark(pipeline: Pipeline, run: number): FeedEvent {
  return markEvent(pipeline, LIVE_FEED, run, { type: 'END', references: [] });
}

/** Every job has its operator, even if it is switched off: what it was sent before must still be finished. */
export function operatorSpecs(
  topology: Topology,
  service: StreamService,
  isRetired?: (pipeline: Pipeline, job: string) => boolean,
): TaskSpec[] {
  const { settings, rejected, flaws } = topology;
  const topicOf = topology.resultsOf.bind(topology);
  return topology.pipelines.flatMap(({ pipeline, stages }) =>
    stages
      .filter((stage) => stage.service === service)
      .map(({ kind, input, changelog }): TaskSpec => {
        const jobsOfKind = (): Job[] => pipeline.jobs.filter((job) => job.kind === kind);
        return {
          pipeline: pipeline.name,
          input,
          changelog,
          outputs: [...jobsOfKind().flatMap(tablesOf).map(topicOf), rejected, flaws],
          stepIntervalMs: kind === 'detector' ? DETECTOR_STEP_INTERVAL_MS : STEP_INTERVAL_MS,
          create(context) {
            const { parameters } = jobSettingsOf(pipeline, settings);
            const jobs = {
              operators: jobsOfKind().map((job) => operatorFor(job, settings, context.state)),
              versions: Object.fromEntries(jobsOfKind().map((job) => [job.name, stampOf(job, parameters)])),
              isRetired: isRetired?.bind(undefined, pipeline),
              isDropped: pipeline.isDropped?.bind(pipeline),
            };
            return new OperatorTask(
              { pipeline: pipeline.name, kind, input, rejected, flaws, topicOf, ...jobs },
              context,
            );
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
