import type { Job } from '../../streams/detector.ts';
import { feedOfRun, isLiveFeed, LIVE_FEED, publicFeed } from '../../streams/feed.ts';
import { Rejection } from '../../streams/rejection.ts';
import { keyOf, type Row, type Table } from '../../streams/table.ts';
import { Flaws, type TaskFlaws } from '../task/flaws.ts';
import { isLeap } from '../task/leap.ts';
import { bytesOf, originOf, type SetAside, setAside } from '../task/set-aside.ts';
import { StepBuilder } from '../task/step-builder.ts';
import type { Gauges, LogRecord, Step, Task, TaskContext, Topic } from '../task/task.ts';
import { WireDecoder } from '../task/wire-decoder.ts';
import { BATCH_FORMAT, type Batch } from './batch.ts';
import { CLAIM, type Claim, Claims, claimIn, covers } from './claims.ts';
import { ALL_DAYS, union } from './day-set.ts';
import { FeedClocks } from './feed-clocks.ts';
import { NO_HISTORY } from './feed-outbox.ts';
import { LiveClaim } from './live-claim.ts';
import type { FeedView, Operator, OperatorOutput, StateSize } from './operator.ts';

export interface OperatorTaskOptions {
  readonly pipeline: string;
  readonly kind: Job['kind'];
  readonly input: Topic<Batch>;
  readonly rejected: Topic<SetAside>;
  readonly flaws: Topic<TaskFlaws>;
  readonly operators: readonly Operator[];
  /** Of each operator's job and settings, as claims have them. */
  readonly versions: Readonly<Record<string, string>>;
  topicOf(table: Table): Topic<Row>;
  /** Whether a job that this service lacks has left the deployment. May throw `NotLoaded`. */
  isRetired?(job: string): boolean;
  /** Whether a job has been dropped for good, so that its state is to go. */
  isDropped?(job: string): boolean;
}

const LONG_STEP_BYTES = 8 * 1024 * 1024;
const LONG_STEP_OUTPUTS = 10_000;
/** Each step of an aggregate writes all the rows that are open, which for monthly windows are thousands. */
const LONG_AGGREGATING_MS = 6000;
const DELETIONS_PER_STEP = 20_000;

/** The task of aggregation and of anomaly detection: hands batches to operators, then the clocks. */
export class OperatorTask implements Task {
  readonly #options: OperatorTaskOptions;
  readonly #partition: number;
  readonly #decoder: WireDecoder<Batch>;
  readonly #clocks: FeedClocks;
  readonly #claims: Claims;
  readonly #liveClaim: LiveClaim | undefined;
  readonly #flaws: Flaws;
  readonly #droppedKeys: string[];
  #step: StepBuilder;
  #liveSerial = 0;
  /** A file feed whose clock has leapt in this step, on some input partition. */
  #loadingFeed: string | undefined;
  /** One that has ended on some input partition. If the others follow in the same step, its unchanged rows are not sent. */
  #endingFeed: string | undefined;
  #bytesSinceLeap = 0;
  #hasLiveEvents = false;

  constructor(options: OperatorTaskOptions, { partition, state, schemas }: TaskContext) {
    const { input, pipeline, kind, isDropped } = options;
    this.#options = options;
    this.#partition = partition;
    this.#decoder = new WireDecoder(input.shape, schemas, { lendsBytes: true });
    this.#clocks = new FeedClocks(input.partitions, state);
    this.#claims = new Claims(state);
    this.#liveClaim = kind === 'detector' ? new LiveClaim(state) : undefined;
    this.#flaws = new Flaws(options.flaws, pipeline, `${input.name}/${partition}`, state);
    this.#droppedKeys = isDropped
      ? [...state.keys()].filter((key) => isDropped(key.split(/[/#]/, 1)[0] as string))
      : [];
    this.#step = new StepBuilder(partition);
  }

  process(record: LogRecord): void {
    const batch = this.#decode(record);
    if (!batch) return;
    const { feed, serial = NO_HISTORY } = batch;
    const operator = this.#operatorFor(batch, record);
    if (batch.job === CLAIM) this.#beginClaim(feed, claimIn(batch));
    const isLive = isLiveFeed(feed);
    if (isLive) this.#liveSerial = Math.max(this.#liveSerial, serial);
    this.#hasLiveEvents ||= isLive && operator !== undefined;
    const held = isLive && serial !== NO_HISTORY ? this.#liveClaim?.hear(feed, serial) : undefined;
    const before = this.#viewOf(feed);
    operator?.add(batch, held ?? viewFor(operator, before));
    this.#bytesSinceLeap += batch.payload.length;
    this.#clocks.advance(feed, batch.upstream, batch.clock);
    // The runs of the live feed must report in their order, which only the end of a step knows.
    if (isLive) return;
    const after = this.#viewOf(feed);
    this.#liveClaim?.noteClock(feed, after.clock);
    if (batch.clock === Infinity && this.#options.kind === 'aggregate') this.#endingFeed = feed;
    if (!isLeap(before.clock, batch.clock)) return;
    this.#loadingFeed = feed;
    if (after.clock === Infinity || !isLeap(before.clock, after.clock)) return;
    this.#bytesSinceLeap = 0;
    for (const one of this.#options.operators) one.consume?.(viewFor(one, after), this.#outputOf(one));
  }

  wantsLongerStep(): boolean {
    const feed = this.#loadingFeed ?? (this.#hasLiveEvents ? undefined : this.#endingFeed);
    const isLoading = feed !== undefined && this.#clocks.timeOf(feed) < Infinity;
    return isLoading && this.#bytesSinceLeap < LONG_STEP_BYTES && this.#step.outputs.length < LONG_STEP_OUTPUTS;
  }

  get longestStepMs(): number | undefined {
    return this.#options.kind === 'aggregate' && !this.#hasLiveEvents ? LONG_AGGREGATING_MS : undefined;
  }

  isAwaited(): boolean {
    return [...this.#clocks.all().keys()].some((feed) => !isLiveFeed(feed));
  }

  flush(): Step {
    const step = this.#step;
    this.#loadingFeed = undefined;
    this.#endingFeed = undefined;
    this.#bytesSinceLeap = 0;
    this.#hasLiveEvents = false;
    const moved = this.#clocks.saveInto(step.changes);
    for (const [feed, clock] of moved) this.#claims.advance(feed, clock);
    // A claim may have work left from the step before, so it is due whether or not its clock has moved.
    for (const [feed, claim] of this.#claims.all) {
      moved.set(feed, claim.clock);
      this.#checkVersions(claim);
    }
    for (const [feed, clock] of moved) {
      const view = { ...this.#viewOf(feed), clock };
      if (this.#advance(view)) step.hasMore = true;
      else if (view.claim && clock === Infinity) this.#claims.finish(feed);
    }
    const clockOf = (feed: string): number => this.#clocks.timeOf(feed);
    if (this.#liveClaim?.advance(clockOf, (view) => this.#advance(view))) step.hasMore = true;
    for (const operator of this.#options.operators) operator.flush(this.#outputOf(operator));
    for (const key of this.#droppedKeys.splice(0, DELETIONS_PER_STEP)) step.changes.set(key, null);
    step.hasMore ||= this.#droppedKeys.length > 0;
    this.#claims.saveInto(step.changes);
    this.#liveClaim?.saveInto(step.changes);
    this.#flaws.saveInto(step);
    this.#step = new StepBuilder(this.#partition);
    return step;
  }

  gauges(): Gauges & { readonly state: readonly StateSize[] } {
    const openWindows = this.#options.operators.reduce((sum, operator) => sum + operator.openWindows, 0);
    return { openWindows, clocks: this.#clocks.all(), state: this.#options.operators.map((one) => one.size()) };
  }

  #decode(record: LogRecord): Batch | undefined {
    try {
      return this.#decoder.decode(record);
    } catch (error) {
      if (!(error instanceof Rejection)) throw error;
      const { pipeline, input, rejected } = this.#options;
      const origin = originOf(input.name, this.#partition, record);
      this.#step.reject(rejected, setAside(pipeline, LIVE_FEED, error, origin, bytesOf(record)));
      return undefined;
    }
  }

  /** Undefined for a batch that is for no job, or for one that is no more. */
  #operatorFor({ job, format }: Batch, record: LogRecord): Operator | undefined {
    const { operators, input, isRetired, isDropped } = this.#options;
    const operator = operators.find(({ name }) => name === job);
    if (format <= BATCH_FORMAT && (operator || job === '' || job === CLAIM || isDropped?.(job) || isRetired?.(job)))
      return operator;
    throw new Error(
      `${originOf(input.name, this.#partition, record)} is from a newer release or from a plug-in that this service ` +
        `lacks (format ${format}, job "${job}"); upgrade it, or give it the same TAXIWAY_PLUGINS as the others`,
    );
  }

  #viewOf(feed: string): FeedView {
    const claim = this.#claims.all.get(feed);
    const liveClock = claim?.cut ? this.#clocks.timeOf(feedOfRun(claim.cut.run)) : undefined;
    return { feed, clock: this.#clocks.timeOf(feed), claim, liveClock };
  }

  #advance(view: FeedView): boolean {
    return this.#options.operators.map((one) => one.advance(viewFor(one, view), this.#outputOf(one))).includes(true);
  }

  #beginClaim(feed: string, claim: Claim): void {
    const { operators } = this.#options;
    for (const view of (claim.cut && this.#liveClaim?.handOver(feed, claim, claim.cut)) || []) {
      while (this.#advance(view));
      for (const operator of operators) operator.release?.(view, this.#outputOf(operator));
    }
    this.#claims.add(feed, claim);
    this.#clocks.expect(feed, claim.upstreams);
    for (const operator of operators) if (covers(claim, operator.name)) operator.takeOver?.(feed, claim);
    this.#flaws.mend(claim.serial, (job) => union(covers(claim, job) ? claim.days : [], claim.cut?.days ?? []));
  }

  /** The service may have been restarted with other jobs than those that the claim has put on record. */
  #checkVersions({ versions, serial, days }: Claim): void {
    for (const [job, version] of Object.entries(versions)) {
      if (this.#options.versions[job] === version) continue;
      this.#flaws.add({ job, cause: 'other-version', serial, days, count: 0, detail: '' });
    }
  }

  #outputOf({ name: job }: Operator): OperatorOutput {
    const { pipeline, rejected, topicOf } = this.#options;
    const step = this.#step;
    const claimOf = (feed: string): Pick<Claim, 'serial' | 'days'> =>
      this.#claims.all.get(feed) ?? { serial: this.#liveSerial, days: ALL_DAYS };
    return {
      changes: step.changes,
      emit: (table, row) => step.send(topicOf(table), keyOf(table, row), row),
      withdraw: (table, row) => step.send<Row | null>(topicOf(table), keyOf(table, row), null),
      reject: (feed, rejection, origin) => {
        const { serial, days } = claimOf(feed);
        this.#flaws.add({ job, cause: 'failed', serial, days, count: 1, detail: `${origin}: ${rejection.detail}` });
        step.reject(rejected, setAside(pipeline, publicFeed(feed), rejection, origin, null));
      },
      overlap: (feed, day) => {
        const { serial } = claimOf(feed);
        this.#flaws.add({ job, cause: 'no-history', serial, days: [day, day + 1], count: 0, detail: '' });
      },
    };
  }
}

/** A claim that is not of a job has no days there. */
function viewFor({ name }: Operator, view: FeedView): FeedView {
  return !view.claim || covers(view.claim, name) ? view : { ...view, claim: { ...view.claim, days: [] } };
}
