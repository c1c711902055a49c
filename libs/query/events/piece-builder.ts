import { compile } from '../../avro/compile.ts';
import type { Chunk } from '../../history/chunks/chunk.ts';
import type { BatchInForce } from '../../history/events/events-in-force.ts';
import { OperationError } from '../../service/errors.ts';
import type { BoundRelation, SqlType } from '../../streams/relation.ts';
import { CodedColumn, isCoded } from './coded-column.ts';
import type { EventReader } from './event-reader.ts';
import { Halves } from './halves.ts';
import type { Piece } from './pieces.ts';

/** What every relation of events has after its own columns. */
export const ORIGIN_COLUMNS = {
  file: { type: 'text', doc: 'The path of its file when that was sent, or live.' },
  line: { type: 'integer', doc: 'Its line in the file, from 1; in Parquet, its row.' },
} as const;

export function typesOf({ columns }: BoundRelation): Record<string, SqlType> {
  return Object.fromEntries(Object.entries({ ...columns, ...ORIGIN_COLUMNS }).map(([name, { type }]) => [name, type]));
}

/** More than a chunk has rows. */
export const PLACES = 2 ** 24;

/** Fills those cells of a row that are still NULL. */
type Fill = (at: number, row: unknown, file: string, line: number) => void;

/** Some columns of a relation, and the code that fills them. */
export interface Projection {
  readonly relation: BoundRelation;
  readonly names: readonly string[];
  fillerOf(columns: readonly CodedColumn[]): Fill;
}

/** The code is generated, as a loop over the columns would dispatch on each cell. */
export function projectionOf(relation: BoundRelation, names: readonly string[]): Projection {
  const types = typesOf(relation);
  const scope = Object.fromEntries(names.map((name, index) => [`column${index}`, relation.columns[name]]));
  const fills = names.map((name, index) => {
    const value = Object.hasOwn(ORIGIN_COLUMNS, name) ? name : `column${index}.of(row)`;
    const cell = isCoded(types[name] as SqlType) ? `coded${index}.codeOf(${value})` : `+(${value} ?? NaN)`;
    return `if (cells${index}[at] !== cells${index}[at]) cells${index}[at] = ${cell};`;
  });
  const locals = names.map(
    (_, index) => `const coded${index} = columns[${index}], cells${index} = coded${index}.cells;`,
  );
  const source = `return (columns) => { ${locals.join('\n')} return (at, row, file, line) => { ${fills.join('\n')} }; };`;
  return { relation, names, fillerOf: compile(scope, source) };
}

/** Turns a piece's events into rows. */
export class PieceBuilder {
  readonly columns: readonly CodedColumn[];
  rows = 0;
  readonly #relation: BoundRelation;
  readonly #homeDay: number | undefined;
  readonly #capacity: number;
  readonly #fill: Fill;
  readonly #hasLines: boolean;
  readonly #halves: Halves | undefined;
  /** Those that have been added. A place is an index into them times `PLACES`, plus a row. */
  readonly #chunks: Chunk[] = [];

  constructor({ relation, names, fillerOf }: Projection, { chunks, homeDay }: Piece) {
    const types = typesOf(relation);
    const capacity = capacityOf(chunks, homeDay);
    this.columns = names.map((name) => new CodedColumn(name, types[name] as SqlType, capacity));
    this.#capacity = capacity;
    this.#relation = relation;
    this.#homeDay = homeDay;
    this.#fill = fillerOf(this.columns);
    this.#hasLines = names.includes('line');
    const lineAt = (place: number): number =>
      noteOf(this.#chunks[Math.floor(place / PLACES)] as Chunk, 'lines')?.[place % PLACES] ?? Number.NaN;
    this.#halves = homeDay === undefined ? undefined : new Halves(capacity, lineAt);
  }

  /** Returns whether every event could be read. */
  add(given: BatchInForce, reader: EventReader): boolean {
    const [relation, fill, halves] = [this.#relation, this.#fill, this.#halves];
    const { chunk, of } = given;
    const batch = this.#homeDay === undefined ? given : atHome(given, this.#homeDay);
    const things = halves && noteOf(chunk, 'things');
    const firstPlace = (this.#chunks.push(chunk) - 1) * PLACES;
    const lines = this.#hasLines ? noteOf(chunk, 'lines') : null;
    const file = of.source.file.name;
    if (this.rows + batch.rows.length > this.#capacity)
      throw new Error(`${of.key} has more events than its index says`);
    for (const { cells } of this.columns) cells.fill(Number.NaN, this.rows, this.rows + batch.rows.length);
    return reader.visit(batch, (index, event, enriched) => {
      const line = lines ? (lines[index] as number) : Number.NaN;
      try {
        const row = relation.rowOf(event, enriched);
        if (relation.where && !relation.where(row)) return;
        const isHalf = halves && things && relation.isHalf?.(row);
        const at = isHalf
          ? halves.rowOf(things[index] as number, event.kind, firstPlace + index, this.rows)
          : this.rows;
        if (at === this.rows) this.rows++;
        fill(at, row, file, line);
      } catch (cause) {
        const message = `The relation ${relation.name} failed on an event of ${file}: ${(cause as Error).message}`;
        throw new OperationError(message, { cause });
      }
    });
  }
}

function capacityOf(chunks: Piece['chunks'], homeDay: number | undefined): number {
  if (homeDay === undefined) return chunks.reduce((sum, { index }) => sum + index.events, 0);
  const sources = [...new Set(chunks.map(({ source }) => source))];
  return sources.reduce((sum, { reading }) => sum + (reading.things[homeDay] ?? 0), 0);
}

type Note = 'things' | 'homeDays' | 'lines';
const notes = new WeakMap<Chunk, Partial<Record<Note, Float64Array | null>>>();

/** Unpacked once, although a chunk has events of several home days. */
function noteOf<Name extends Note>(chunk: Chunk, name: Name): ReturnType<Chunk[Name]> {
  const known = notes.get(chunk) ?? {};
  notes.set(chunk, known);
  known[name] ??= chunk[name]();
  return known[name] as ReturnType<Chunk[Name]>;
}

function atHome(batch: BatchInForce, homeDay: number): BatchInForce {
  return { ...batch, rows: rowsWhere(batch.rows, noteOf(batch.chunk, 'homeDays'), (day) => day === homeDay) };
}

/** Several times quicker than `filter`. */
export function rowsWhere(rows: Int32Array, cells: ArrayLike<number>, passes: (cell: number) => boolean): Int32Array {
  const passed = new Int32Array(rows.length);
  let count = 0;
  for (let index = 0; index < rows.length; index++) {
    const row = rows[index] as number;
    if (passes(cells[row] as number)) passed[count++] = row;
  }
  return passed.subarray(0, count);
}
