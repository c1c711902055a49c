import { codecOf } from '../../avro/codec.ts';
import { isLiveFeed, LIVE_FEED, publicFeed } from '../../streams/feed.ts';
import { Rejection } from '../../streams/rejection.ts';
import { keyOf, type Row, type Table } from '../../streams/table.ts';
import { isLeap } from '../task/leap.ts';
import { bytesOf, originOf, type SetAside, setAside } from '../task/set-aside.ts';
import { StepBuilder } from '../task/step-builder.ts';
import type { Gauges, LogRecord, Step, Task, TaskContext, Topic } from '../task/task.ts';
import { WireDecoder } from '../task/wire-decoder.ts';
import { BATCH_FORMAT, type Batch } from './batch.ts';
import { CLAIM, type Claim, Claims, claimShape } from './claims.ts';
import { FeedClocks } from './feed-clocks.ts';

export interface OperatorOutput {
  emit(table: Table, row: Row): void;
  /** Only the key columns of `row` matter. */
  withdraw(table: Table, row: Row): void;
  /** For what cannot be counted or reported after its events were accepted. `origin` names the job and the key. */
  reject(feed: string, rejection: Rejection, origin: string): void;
  readonly changes: Map<string, Buffer | null>;
}

/** How much one job holds on one partition. */
export interface StateSize {
  readonly job: string;
  /** The rows of an aggregate, or the keys for which a detector holds items. */
  readonly rows: number;
  /** As stored in the changelog. */
  readonly bytes: number;
}

/** A feed, as one partition sees it. */
export interface FeedView {
  readonly feed: string;
  readonly clock: number;
  /** Live events, and feeds of the first release, have none. */
  readonly claim: Claim | undefined;
}

/** One job's keyed state on one partition. Its keys of state start with the job's name, then `/` or `#`. */
export interface Operator {
  readonly name: string;
  readonly openWindows: number;
  size(): StateSize;
  takeOver?(feed: string, claim: Claim): void;
  /** The payload must not be kept. */
  add(batch: Batch, view: FeedView): void;
  /** Uses up, within a step, what the clock has passed. That then never enters the changelog. */
  consume?(view: FeedView, output: OperatorOutput): void;
  /** Returns whether it kept some of a claim's work back; it is then called again in the next step. */
  advance(view: FeedView, output: OperatorOutput): boolean;
  flush(output: OperatorOutput): void;
}

export interface OperatorTaskOptions {
  readonly pipeline: string;
  readonly input: Topic<Batch>;
  readonly rejected: Topic<SetAside>;
  readonly operators: readonly Operator[];
  topicOf(table: Table): Topic<Row>;
}

const LONG_STEP_BYTES = 8 * 1024 * 1024;
const LONG_STEP_OUTPUTS = 10_000;

/** The task of aggregation and of anomaly detection: hands batches to operators, then the clocks. */
export class OperatorTask implements Task {
  readonly #options: OperatorTaskOptions;
  readonly #partition: number;
  readonly #decoder: WireDecoder<Batch>;
  readonly #clocks: FeedClocks;
  readonly #claims: Claims;
  #step: StepBuilder;
  /** A file feed whose clock has leapt in this step, on some input partition. */
  #loadingFeed: string | undefined;
  #bytesSinceLeap = 0;

  constructor(options: OperatorTaskOptions, { partition, state, schemas }: TaskContext) {
    this.#options = options;
    this.#partition = partition;
    this.#decoder = new WireDecoder(options.input.shape, schemas, { lendsBytes: true });
    this.#clocks = new FeedClocks(options.input.partitions, state);
    this.#claims = new Claims(state);
    this.#step = new StepBuilder(partition);
  }

  process(record: LogRecord): void {
    const { pipeline, input, rejected, operators } = this.#options;
    let batch: Batch;
    try {
      batch = this.#decoder.decode(record);
    } catch (error) {
      if (!(error instanceof Rejection)) throw error;
      const origin = originOf(input.name, this.#partition, record);
      this.#step.reject(rejected, setAside(pipeline, LIVE_FEED, error, origin, bytesOf(record)));
      return;
    }
    const operator = operators.find(({ name }) => name === batch.job);
    if (batch.format > BATCH_FORMAT || (batch.job !== '' && batch.job !== CLAIM && !operator)) {
      const origin = originOf(input.name, this.#partition, record);
      throw new Error(
        `${origin} is from a newer release or from a plug-in that this service lacks (format ${batch.format}, ` +
          `job "${batch.job}"); upgrade it, or give it the same TAXIWAY_PLUGINS as the others`,
      );
    }
    const { feed } = batch;
    if (batch.job === CLAIM) this.#beginClaim(batch);
    const before = this.#viewOf(feed);
    operator?.add(batch, before);
    this.#bytesSinceLeap += batch.payload.length;
    this.#clocks.advance(batch.feed, batch.upstream, batch.clock);
    // The runs of the live feed must report in their order, which only the end of a step knows.
    if (isLiveFeed(feed) || !isLeap(before.clock, batch.clock)) return;
    this.#loadingFeed = feed;
    const after = this.#viewOf(feed);
    if (after.clock === Infinity || !isLeap(before.clock, after.clock)) return;
    this.#bytesSinceLeap = 0;
    for (const one of operators) one.consume?.(after, this.#outputTo(this.#step));
  }

  wantsLongerStep(): boolean {
    const isLoading = this.#loadingFeed !== undefined && this.#clocks.timeOf(this.#loadingFeed) < Infinity;
    return isLoading && this.#bytesSinceLeap < LONG_STEP_BYTES && this.#step.outputs.length < LONG_STEP_OUTPUTS;
  }

  isAwaited(): boolean {
    return [...this.#clocks.all().keys()].some((feed) => !isLiveFeed(feed));
  }

  flush(): Step {
    const { operators } = this.#options;
    const step = this.#step;
    this.#step = new StepBuilder(this.#partition);
    this.#loadingFeed = undefined;
    this.#bytesSinceLeap = 0;
    const output = this.#outputTo(step);
    const moved = this.#clocks.saveInto(step.changes);
    for (const [feed, clock] of moved) this.#claims.advance(feed, clock);
    // A claim may have work left from the step before, so it is due whether or not its clock has moved.
    for (const [feed, { clock }] of this.#claims.all) moved.set(feed, clock);
    for (const [feed, clock] of moved) {
      const view = { feed, clock, claim: this.#claims.all.get(feed) };
      const hasMore = operators.map((operator) => operator.advance(view, output)).includes(true);
      if (hasMore) step.hasMore = true;
      else if (view.claim && clock === Infinity) this.#claims.finish(feed);
    }
    for (const operator of operators) operator.flush(output);
    this.#claims.saveInto(step.changes);
    return step;
  }

  gauges(): Gauges & { readonly state: readonly StateSize[] } {
    const openWindows = this.#options.operators.reduce((sum, operator) => sum + operator.openWindows, 0);
    return { openWindows, clocks: this.#clocks.all(), state: this.#options.operators.map((one) => one.size()) };
  }

  #viewOf(feed: string): FeedView {
    return { feed, clock: this.#clocks.timeOf(feed), claim: this.#claims.all.get(feed) };
  }

  #outputTo(step: StepBuilder): OperatorOutput {
    const { pipeline, rejected, topicOf } = this.#options;
    return {
      changes: step.changes,
      emit: (table, row) => step.send(topicOf(table), keyOf(table, row), row),
      withdraw: (table, row) => step.send<Row | null>(topicOf(table), keyOf(table, row), null),
      reject: (feed, rejection, origin) =>
        step.reject(rejected, setAside(pipeline, publicFeed(feed), rejection, origin, null)),
    };
  }

  #beginClaim({ feed, payload }: Batch): void {
    const claim = codecOf(claimShape).decode(payload);
    this.#claims.add(feed, claim);
    this.#clocks.expect(feed, claim.upstreams);
    for (const operator of this.#options.operators) operator.takeOver?.(feed, claim);
  }
}
