import { placeColumnsOf, type SpellTable } from '../../../streams/spell-table.ts';
import { type Cell, decimalsOf, type Row } from '../../../streams/table.ts';
import { type Dated, type DatedRows, endOf, startOf } from './dated-rows.ts';

export interface Stretch {
  readonly fromMs: number;
  readonly toMs: number;
  /** All that start in it, in order. No other piece joins them. */
  readonly pieces: readonly Dated[];
}

/** The least stretch that holds the news of one place, and cuts through no spell. No piece is longer than `longestMs`. */
export function stretchAround(news: readonly Dated[], pieces: DatedRows, gapMs: number, longestMs: number): Stretch {
  const { place } = news[0] as Dated;
  let fromMs = news.reduce((least, one) => Math.min(least, startOf(one)), Infinity);
  let toMs = news.reduce((most, one) => Math.max(most, endOf(one)), -Infinity);
  for (let seenMs = Infinity; fromMs < seenMs; ) {
    seenMs = fromMs;
    const joining = pieces
      .between(place, seenMs - gapMs - longestMs, seenMs)
      .find((one) => endOf(one) + gapMs >= seenMs);
    if (joining) fromMs = startOf(joining);
  }
  for (let seenMs = fromMs - 1; seenMs < toMs + gapMs; ) {
    const next = pieces.between(place, seenMs + 1, toMs + gapMs);
    seenMs = toMs + gapMs;
    for (const piece of next) toMs = Math.max(toMs, endOf(piece));
  }
  return { fromMs, toMs, pieces: pieces.between(place, fromMs, toMs) };
}

/** The spells of one place's pieces, without `feed` and `is_open`. */
export function joined(table: SpellTable, pieces: readonly Dated[]): Row[] {
  const { gapMs, sums } = table.spell;
  const spells: Row[] = [];
  for (const piece of pieces) {
    let spell = spells.at(-1);
    if (!spell || startOf(piece) > (spell.ended_at as number) + gapMs) {
      spell = cellsOf(piece.row, [...placeColumnsOf(table), 'started_at', 'ended_at', 'time_zone']);
      spells.push(spell);
    }
    spell.ended_at = Math.max(spell.ended_at as number, endOf(piece));
    for (const sum of sums) {
      const total = Number(spell[sum] ?? 0) + Number(piece.row[sum] ?? 0);
      spell[sum] = table.values[sum] === 'decimal' ? Number(total.toFixed(decimalsOf(table, sum))) : total;
    }
  }
  return spells;
}

export function cellsOf(row: Row, columns: readonly string[]): Row {
  return Object.fromEntries(columns.map((column) => [column, row[column] as Cell]));
}
