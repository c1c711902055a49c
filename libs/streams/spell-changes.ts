/** What the records on a topic of spells mean to people. */
import { placeColumnsOf, placeOf, type SpellTable } from './spell-table.ts';
import { type Cell, keyOf, type Row } from './table.ts';
import { TimeZone } from './time-zone.ts';

export type SpellChangeType = 'opened' | 'grown' | 'closed' | 'withdrawn';

export interface SpellChange {
  readonly type: SpellChangeType;
  /** Of a withdrawn spell, the last that was seen; only its key if compaction has taken that. */
  readonly row: Row;
}

export interface SpellRecord {
  readonly key: string | undefined;
  readonly value: Row | null;
}

/** Follows one topic from its start. */
export class SpellChanges {
  readonly #table: SpellTable;
  /** By place and start. Two feeds have one spell while it passes from one to the other. */
  readonly #standing = new Map<string, { readonly row: Row; readonly keys: Set<string> }>();

  constructor(table: SpellTable) {
    this.#table = table;
  }

  of(key: string | undefined, value: Row | null): SpellChange[] {
    return this.ofAll([{ key, value }]).flat();
  }

  /** What each record means. A spell that one of them takes away and a later one brings back is not withdrawn. */
  ofAll(records: readonly SpellRecord[]): SpellChange[][] {
    const lastSeenAt = new Map(records.flatMap(({ value }, index) => (value ? [[this.#nameOf(value), index]] : [])));
    return records.map(({ key, value }, index) => {
      const row = value ?? this.#parse(key);
      if (!row) return [];
      const name = this.#nameOf(row);
      const { row: before, keys = new Set<string>() } = this.#standing.get(name) ?? {};
      if (value) {
        this.#standing.set(name, { row, keys: keys.add(keyOf(this.#table, row)) });
        return typesOf(before, row).map((type) => ({ type, row }));
      }
      keys.delete(keyOf(this.#table, row));
      if (keys.size > 0 || (lastSeenAt.get(name) ?? -1) > index) return [];
      this.#standing.delete(name);
      return [{ type: 'withdrawn', row: before ?? row }];
    });
  }

  #nameOf(row: Row): string {
    return `${placeOf(this.#table, row)}${row.started_at}`;
  }

  #parse(key: string | undefined): Row | undefined {
    const names = Object.keys(this.#table.key);
    try {
      const cells: Cell[] = JSON.parse(key ?? '');
      const row: Row = Object.fromEntries(names.map((name, index) => [name, cells[index] as Cell]));
      return cells.length === names.length && Number.isSafeInteger(row.started_at) ? row : undefined;
    } catch {
      return undefined;
    }
  }
}

function typesOf(before: Row | undefined, now: Row): SpellChangeType[] {
  if (now.is_open) return [before?.is_open ? 'grown' : 'opened'];
  if (!before) return ['opened', 'closed'];
  return [before.is_open ? 'closed' : 'grown'];
}

/** One sentence, in the place's local time. It holds users' text as it is. */
export function sentenceOf(table: SpellTable, row: Row, type: SpellChangeType): string {
  const { headline, figures, sums } = table.spell;
  const place = placeColumnsOf(table).map((name) => row[name]);
  const subject = wordsOf(headline, row) ?? `${table.name}${place.length > 0 ? ` at ${place.join(' ')}` : ''}`;
  const start = localTimeOf(row, row.started_at as number);
  if (type === 'withdrawn') return `${subject} from ${start} is withdrawn, as the data no longer shows it.`;
  const facts = wordsOf(figures, row) ?? sums.map((name) => `${name} ${row[name]}`).join(', ');
  const span =
    type === 'closed' ? `lasted from ${start} to ${localTimeOf(row, row.ended_at as number)}` : `since ${start}`;
  return `${subject} ${span}${facts && `: ${facts}`}.`;
}

/** An alert in plainer words is better than none. */
function wordsOf(write: ((row: Row) => string) | undefined, row: Row): string | undefined {
  try {
    return write && String(write(row));
  } catch {
    return undefined;
  }
}

const zoneNames = new Map<string, Intl.DateTimeFormat>();

/** Such as `2008-01-16 18:00 EST`. UTC if the row names no zone. */
export function localTimeOf({ time_zone: zone }: Row, instantMs: number): string {
  const timeZone = typeof zone === 'string' && TimeZone.exists(zone) ? zone : 'UTC';
  const format = zoneNames.get(timeZone) ?? new Intl.DateTimeFormat('en-US', { timeZone, timeZoneName: 'short' });
  zoneNames.set(timeZone, format);
  const name = format.formatToParts(instantMs).find(({ type }) => type === 'timeZoneName')?.value;
  const wall = new Date(TimeZone.named(timeZone).wallTime(instantMs)).toISOString();
  return `${wall.slice(0, 10)} ${wall.slice(11, 16)} ${name}`;
}
