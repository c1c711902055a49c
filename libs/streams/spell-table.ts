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

/** What a judge may look at: the detector's *readings*, of which there is at most one for each `started_at`. */
export interface Hearing {
  readingAt(startMs: number): Row | undefined;
  readonly parameters: ParameterValues;
}

/** Finds the pieces of trouble by setting readings against those of other times. The engine keeps the readings. */
export interface Judge {
  /** How far from a piece's start the readings may start that decide about it. */
  readonly beforeMs: number;
  readonly afterMs: number;
  /** The pieces that start from `fromMs` up to, but not at, `toMs`. Each is within `afterMs` of a reading. */
  troubleIn(fromMs: number, toMs: number, hearing: Hearing): Row[];
  /** Up to when no further piece can start, if all readings through `throughMs` are in. */
  settledMs(throughMs: number, hearing: Hearing): number;
}

/**
 * A detector reports *pieces* to it: rows with the place, `started_at`, `ended_at`, `time_zone` and the sums. The engine
 * joins them into spells, and adds `is_open` and `feed`. A piece is known by its place and start, so one that is reported
 * twice counts once. It must be reported by the check at which its `started_at` is due. With a judge, the detector
 * reports readings instead.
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

export function judgedSpellTable(declaration: SpellDeclaration, judge: Judge): SpellTable {
  const table = spellTable(declaration);
  return { ...table, spell: { ...table.spell, judge } };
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
