/** What a database must offer to hold a copy of the result topics. */
import type { Row, Table, View } from '../streams/table.ts';

/** The last word on one key within a stretch of a partition. */
export interface Change {
  /** The whole row, as `storedRowOf` gives it; of a withdrawn one, only its key. */
  readonly row: Row;
  readonly isWithdrawn: boolean;
  /** The key was withdrawn within the stretch, whether or not it came back. */
  readonly wasWithdrawn: boolean;
  readonly offset: number;
}

/** The topic that a table copies. Positions mean nothing in another topic of the same name. */
export interface Origin {
  readonly topic: string;
  readonly id: string;
  readonly partitions: number;
}

export interface LiveOrigin extends Origin {
  /** Changes when all topics are made again, as by `reset`. */
  readonly deploymentId: string;
}

/** Why a table cannot be continued from its positions. */
export type Doubt = 'never-filled' | 'other-topic' | 'damaged';

/** One partition's part in a table. */
export interface Copy {
  readonly position: number;
  /** False, with no harm done, if the table has moved on or changed since: the caller must open it again. */
  write(changes: readonly Change[], from: number, to: number): Promise<boolean>;
  /** False if `write` would be. */
  isCurrent(position: number): Promise<boolean>;
}

/** A reading of a whole topic, from its start. */
export interface Replay {
  /** Only compaction has taken records from the topic. */
  readonly hasLostNothing: boolean;
  readonly isEmpty: boolean;
  /** Goes on to the topic's present end, and returns the position in each partition. */
  catchUp(apply: (changes: readonly Change[], partition: number) => Promise<void>): Promise<number[]>;
}

export interface Rebuild {
  readonly origin: LiveOrigin;
  /** Called once nobody else is rebuilding the table. Undefined if they have left nothing to do. */
  begin(): Promise<Replay | undefined>;
  /** Deletes the rows that the topic lacks even where the table may be their only copy. */
  readonly prunes?: boolean;
}

/** Its tables are those that `storedAs` gives. */
export interface ResultStore {
  readonly name: string;
  open(table: Table, origin: Origin, partition: number): Promise<Copy | Doubt>;
  /**
   * Makes the table equal to its topic, beside running sinks. Rows that the topic does not mention are deleted only if
   * it is known to hold the table's whole past; returns how many were kept for that reason.
   */
  rebuild(table: Table, rebuild: Rebuild): Promise<number>;
}

export interface Schema {
  readonly tables: readonly Table[];
  readonly views: readonly View[];
}

/** An open sink. */
export interface Connection {
  /** Makes what is missing, and brings the rest up to date. */
  migrate(schema: Schema): Promise<void>;
  /** What writes the rows. */
  storeOf(schema: Schema): ResultStore;
  /** Leaves no row, and no position. */
  empty(schema: Schema): Promise<void>;
  /** All tables and views that are there, and whether each is a table that Taxiway made. */
  tables(): Promise<Map<string, boolean>>;
  /** Drops a table that Taxiway made, and forgets its positions. */
  drop(table: string): Promise<void>;
  close(): Promise<void>;
}

export function isSameOrigin(stored: Origin, origin: Origin): boolean {
  return stored.topic === origin.topic && stored.id === origin.id && stored.partitions === origin.partitions;
}

/** A topic that has only gained partitions still holds all that it held. */
export function holdsWholePast(
  stored: (Origin & { readonly isWhole: boolean }) | undefined,
  origin: Origin,
  { hasLostNothing }: Replay,
): boolean {
  return stored?.isWhole === true && stored.topic === origin.topic && stored.id === origin.id && hasLostNothing;
}
