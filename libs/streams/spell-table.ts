/** Tables of spells: one row for one stretch of trouble in one place. */
import { checkDistinct, checkMembers } from './keys.ts';
import type { ParameterValues } from './parameter.ts';
import type { Columns, Row, Table } from './table.ts';

/** The words of an alert, which adds the times. By default they are made of the table's and the columns' names. */
export interface Wording {
  /** Such as `Disruption at ORD`. It may use only the place's columns. */
  headline?(spell: Row): string;
  /** Such as `635 of 992 flights cancelled`. */
  figures?(spell: Row): string;
}

export interface SpellDeclaration extends Wording {
  /** In snake case it is the name of the table; in kebab case, that of the topic. */
  readonly name: string;
  readonly doc: string;
  /** The columns that name the place. */
  readonly key: Columns;
  /** The columns that are added up over a spell's pieces. */
  readonly sums: Readonly<Record<string, 'integer' | 'decimal'>>;
  readonly decimals?: Readonly<Record<string, number>>;
  /** Pieces join if no more than this lies between them. By default they must overlap or touch. */
  readonly gapMs?: number;
}

/** What a judge is asked about: the pieces that start from `fromMs` up to and including `throughMs`. */
export interface Hearing {
  readonly fromMs: number;
  readonly throughMs: number;
  /** Whether the feed has ended. Otherwise more may be reported after `throughMs`. */
  readonly isComplete: boolean;
  /** What the detector has reported around that time, of all places. */
  readonly reported: readonly Row[];
  /** For the live feed, the same of the files. */
  readonly background: readonly Row[];
  readonly parameters: ParameterValues;
}

/** Finds the troubled pieces among ordinary ones, by setting them against those of other times. */
export interface Judge {
  /** How far from a piece's start the pieces may start that decide about it. */
  readonly beforeMs: number;
  readonly afterMs: number;
  /** Pieces that start after `settledMs` cannot be judged yet. */
  troubleIn(hearing: Hearing): { readonly pieces: Row[]; readonly settledMs: number };
}

/**
 * A detector reports *pieces* to it: rows with the place, `started_at`, `ended_at`, `time_zone` and the sums. The engine
 * joins them into spells, and adds `is_open` and `feed`. A piece that is reported twice counts once.
 */
export interface SpellTable extends Table {
  readonly spell: Wording & { readonly gapMs: number; readonly sums: readonly string[]; readonly judge?: Judge };
}

const MEMBERS = ['name', 'doc', 'key', 'sums', 'decimals', 'gapMs', 'headline', 'figures'];
const ADDED_COLUMNS = ['started_at', 'ended_at', 'feed', 'is_open', 'time_zone'];

export function spellTable(declaration: SpellDeclaration): SpellTable {
  checkMembers(declaration, MEMBERS);
  const { name, doc, key = {}, sums = {}, decimals, gapMs = 0, headline, figures } = declaration;
  if (typeof name !== 'string') throw new Error("A table of spells needs a `name`, such as 'station-outages'.");
  if (!Number.isSafeInteger(gapMs) || gapMs < 0) {
    throw new Error(`The job ${name}: \`gapMs\` must be a whole number from 0, not ${gapMs}.`);
  }
  checkDistinct(name, ADDED_COLUMNS, Object.keys(key), Object.keys(sums));
  if (Object.values(key).includes('instant')) {
    throw new Error(`The job ${name}: the key names a place, so it can hold no instant. A spell has \`started_at\`.`);
  }
  return {
    kind: 'reported',
    name: name.replaceAll('-', '_'),
    topic: name.replaceAll('_', '-'),
    doc,
    key: { ...key, started_at: 'instant', feed: 'text' },
    values: { ended_at: 'instant', ...sums, is_open: 'boolean', time_zone: 'text' },
    migrations: [],
    decimals,
    // So that a sum can be added later.
    defaults: Object.fromEntries(Object.keys(sums).map((sum) => [sum, 0])),
    spell: { gapMs, sums: Object.keys(sums), headline, figures },
  };
}

export function isSpellTable(relation: object): relation is SpellTable {
  return 'spell' in relation;
}

export function placeColumnsOf({ key }: SpellTable): string[] {
  return Object.keys(key).filter((name) => name !== 'started_at' && name !== 'feed');
}

/** The same for all spells of one place. */
export function placeOf(table: SpellTable, row: Row): string {
  return JSON.stringify(placeColumnsOf(table).map((name) => row[name]));
}
