import { LIVE_FEED } from '../../../streams/feed.ts';
import type { ParameterValues } from '../../../streams/parameter.ts';
import { asRejection, Rejection } from '../../../streams/rejection.ts';
import { placeOf, type SpellTable } from '../../../streams/spell-table.ts';
import { columnsOf, type Row } from '../../../streams/table.ts';
import type { FeedView, OperatorOutput } from '../../shuffle/operator.ts';
import { rowCheckOf } from '../../task/check-row.ts';
import { type Dated, DatedRows, endOf, startOf } from './dated-rows.ts';
import { type Front, Fronts, hasSay } from './fronts.ts';
import { cellsOf, joined, stretchAround } from './join.ts';
import { Pieces } from './pieces.ts';
import { Readings } from './readings.ts';

/** It is part of every key of state. A new layout gets a new number. */
const LAYOUT = 1;

/** Stored as JSON. */
interface Head {
  readonly fronts: readonly Front[];
  readonly open: [place: string, startMs: number][];
  /** Of all pieces so far. */
  readonly longestMs: number;
}

const EMPTY_HEAD = JSON.stringify({ fronts: [], open: [], longestMs: 0 } satisfies Head);

/**
 * One table of spells on one partition. Its rows follow from the pieces alone, whichever feeds brought them and in
 * whatever order: at the end of a step, the pieces around each change are joined anew, and what differs is sent.
 */
export class Spells {
  readonly #job: string;
  readonly #table: SpellTable;
  readonly #headKey: string;
  readonly #pieceColumns: readonly string[];
  readonly #checkRow: (row: Row) => void;
  readonly #readings: Readings | undefined;
  readonly #pieces: Pieces;
  /** Rows as they were sent, but for `feed`. */
  readonly #sent: DatedRows;
  readonly #fronts: Fronts;
  #open: Head['open'];
  #longestMs: number;
  #storedHead: string;

  constructor(job: string, table: SpellTable, parameters: ParameterValues, state: ReadonlyMap<string, Buffer>) {
    const prefix = `${job}#spells/${LAYOUT}/${table.name}/`;
    const { feed: _feed, is_open: _isOpen, ...columns } = columnsOf(table);
    this.#job = job;
    this.#table = table;
    this.#pieceColumns = Object.keys(columns);
    this.#checkRow = rowCheckOf(job, table, columns);
    this.#readings = table.spell.judge && new Readings(`${prefix}readings/`, table, parameters, state);
    this.#pieces = new Pieces(`${prefix}pieces/`, state);
    this.#sent = new DatedRows(`${prefix}sent/`, state);
    this.#headKey = `${prefix}head`;
    this.#storedHead = state.get(this.#headKey)?.toString() ?? EMPTY_HEAD;
    const head: Head = JSON.parse(this.#storedHead);
    this.#fronts = new Fronts(head.fronts);
    this.#open = head.open;
    this.#longestMs = head.longestMs;
  }

  get bytes(): number {
    return this.#pieces.bytes + this.#sent.bytes + (this.#readings?.rows.bytes ?? 0);
  }

  /** Throws for what `report` could not use. */
  readonly checkReport = (row: Row): void => {
    if (!this.#readings) this.#checked({ time_zone: 'UTC', ...row });
  };

  report(row: Row, view: FeedView): void {
    if (this.#readings) this.#readings.report(row, view);
    else
      this.#pieces.report(placeOf(this.#table, row), cellsOf({ time_zone: 'UTC', ...row }, this.#pieceColumns), view);
  }

  /** The feed has reported all that starts through `throughMs`. Returns whether some withdrawals are left for later. */
  advance(view: FeedView, throughMs: number): boolean {
    this.#fronts.move(view, throughMs);
    // Not as the clock passes: a spell that is to go would then lose its pieces one by one, and get a new start each time.
    const hasFoundAll = view.sweepsAll || throughMs === Infinity;
    return hasFoundAll && (this.#readings?.rows ?? this.#pieces).sweep(view);
  }

  saveInto(output: OperatorOutput): void {
    const { changes } = output;
    this.#readings?.judgeInto(
      this.#pieces,
      (piece) => this.#checked(piece),
      (feed, error) => this.#reject(feed, error, output),
    );
    const byPlace = new Map<string, Dated[]>();
    for (const piece of this.#pieces.news.splice(0)) {
      if (!byPlace.get(piece.place)?.push(piece)) byPlace.set(piece.place, [piece]);
      this.#longestMs = Math.max(this.#longestMs, endOf(piece) - startOf(piece));
    }
    for (const [place, news] of byPlace) this.#joinAnew(place, news, output);
    this.#closeWhatIsOver(output);
    for (const rows of [this.#readings?.rows, this.#pieces, this.#sent]) rows?.saveInto(changes);
    const head = JSON.stringify({
      fronts: this.#fronts.all,
      open: this.#open,
      longestMs: this.#longestMs,
    } satisfies Head);
    if (head !== this.#storedHead) changes.set(this.#headKey, head === EMPTY_HEAD ? null : Buffer.from(head));
    this.#storedHead = head;
  }

  #joinAnew(place: string, news: readonly Dated[], output: OperatorOutput): void {
    const { gapMs } = this.#table.spell;
    const { fromMs, toMs, pieces } = stretchAround(news, this.#pieces, gapMs, this.#longestMs);
    const before = this.#sent.between(place, fromMs, toMs);
    const gone = new Set(before);
    for (const row of joined(this.#table, pieces)) {
      const [startMs, endMs] = [row.started_at as number, row.ended_at as number];
      const known = this.#sent.get(place, startMs);
      if (known && this.#pieceColumns.every((column) => known.row[column] === row[column])) {
        gone.delete(known);
        continue;
      }
      const meets = (marginMs: number) => (one: Dated) =>
        startOf(one) <= endMs + marginMs && endOf(one) >= startMs - marginMs;
      const earlier = before.filter(meets(0));
      const causes = news.filter(meets(gapMs));
      // Alerts go by feed, so what the live feed has had a part in stays its own.
      const isLive = [...earlier, ...causes].some(({ feed }) => feed === LIVE_FEED);
      const feed = isLive ? LIVE_FEED : (causes.at(-1) ?? (news[0] as Dated)).feed;
      try {
        this.#checkRow(row);
      } catch (error) {
        this.#reject(feed, error, output);
        continue;
      }
      if (known?.feed === feed) gone.delete(known);
      // A replay's clock passes through spells that are long over. Correcting one does not open it again.
      const isOver = earlier.some((one) => (one.feed === feed || !isLive) && !one.row.is_open && endOf(one) >= endMs);
      const spell = { place, row, feed };
      this.#send(spell, !isOver && this.#mayGrow(spell), output);
    }
    // After the new rows, so that a reader can tell a spell that has moved from one that is withdrawn.
    for (const spell of gone) {
      if (this.#sent.get(place, startOf(spell)) === spell) this.#sent.delete(spell);
      output.withdraw(this.#table, { ...spell.row, feed: spell.feed });
    }
  }

  #closeWhatIsOver(output: OperatorOutput): void {
    const spells = new Set(this.#open.map(([place, startMs]) => this.#sent.get(place, startMs)));
    this.#open = [];
    for (const spell of spells) {
      if (!spell?.row.is_open) continue;
      if (this.#mayGrow(spell)) this.#noteOpen(spell);
      else this.#send(spell, false, output);
    }
  }

  #mayGrow(spell: Dated): boolean {
    const lastStartMs = endOf(spell) + this.#table.spell.gapMs;
    return this.#fronts.all.some((front) => {
      const { throughMs = -Infinity } = front;
      const settledMs = this.#readings?.settledMs(throughMs) ?? throughMs;
      return settledMs < lastStartMs && hasSay(front, spell, lastStartMs);
    });
  }

  #send({ place, row, feed }: Dated, isOpen: boolean, output: OperatorOutput): void {
    // A sum may have been added to the table since the row was stored.
    const spell = { place, row: { ...(this.#table.defaults as Row), ...row, is_open: isOpen }, feed };
    this.#sent.set(spell);
    if (isOpen) this.#noteOpen(spell);
    output.emit(this.#table, { ...spell.row, feed });
  }

  #noteOpen(spell: Dated): void {
    this.#open.push([spell.place, startOf(spell)]);
  }

  #checked(piece: Row): Row {
    this.#checkRow(piece);
    if ((piece.ended_at as number) < (piece.started_at as number))
      throw new Rejection('bad-value', `the job ${this.#job} reported a piece that ends before it starts`);
    return piece;
  }

  #reject(feed: string, error: unknown, output: OperatorOutput): void {
    output.reject(feed, asRejection(error, `the job ${this.#job}`), `${this.#job}: ${this.#table.name}`);
  }
}
