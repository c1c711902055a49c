/** What a task of aggregation or of anomaly detection asks of each job. */
import type { Rejection } from '../../streams/rejection.ts';
import type { Row, Table } from '../../streams/table.ts';
import type { Batch } from './batch.ts';
import type { Claim } from './claims.ts';

export interface OperatorOutput {
  emit(table: Table, row: Row): void;
  /** Only the key columns of `row` matter. */
  withdraw(table: Table, row: Row): void;
  /** For what cannot be counted or reported after its events were accepted. `origin` names the job and the key. */
  reject(feed: string, rejection: Rejection, origin: string): void;
  /** Says that a file adds, on that UTC day, to rows that hold events which are not in history. */
  overlap(feed: string, day: number): void;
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

/** A feed, as one job on one partition sees it. */
export interface FeedView {
  readonly feed: string;
  readonly clock: number;
  /** Feeds without history have none, and the live feed has one only for detectors. */
  readonly claim: Claim | undefined;
  /** For a claim: the clock of the run of the live feed that was open when it began. */
  readonly liveClock?: number;
  /** For the live feed's detectors: the change after which these events came. Each has items of its own. */
  readonly serial?: number;
  /** Whether all that the claim has not found by now is to be withdrawn. */
  readonly sweepsAll?: boolean;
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
  /** Forgets the feed's items, and reports nothing of them. */
  release?(view: FeedView, output: OperatorOutput): void;
  flush(output: OperatorOutput): void;
}
