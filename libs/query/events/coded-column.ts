import { DUCKDB_TYPES, type SqlType, type SqlValue } from '../../streams/relation.ts';
import { quotedName } from '../duckdb.ts';

export function isCoded(type: SqlType): boolean {
  return type === 'text' || type === 'map';
}

/** One column's cells as doubles, with NaN for NULL. A text, or a map's JSON, is its place in `texts`. */
export class CodedColumn {
  readonly name: string;
  readonly type: SqlType;
  readonly texts: string[] = [];
  readonly cells: Float64Array;
  readonly #codes = new Map<string, number>();
  #last: string | undefined;
  #lastCode = 0;

  constructor(name: string, type: SqlType, capacity: number) {
    this.name = name;
    this.type = type;
    this.cells = new Float64Array(capacity);
  }

  codeOf(cell: SqlValue | null | undefined): number {
    if (cell === null || cell === undefined) return Number.NaN;
    if (cell === this.#last) return this.#lastCode;
    const text = typeof cell === 'string' ? cell : JSON.stringify(cell);
    let code = this.#codes.get(text);
    if (code === undefined) {
      code = this.texts.push(text) - 1;
      this.#codes.set(text, code);
    }
    this.#last = cell === text ? text : undefined;
    this.#lastCode = code;
    return code;
  }
}

/** SQL that gives a column of a piece's file its true type. */
export function decoded(name: string, type: SqlType): string {
  const column = quotedName(name);
  const number = `nullif(${column}, 'NaN')`;
  const special: Partial<Record<SqlType, string>> = {
    text: column,
    map: `${column}::JSON`,
    instant: `make_timestamptz(${number}::BIGINT * 1000)`,
    day: `DATE '1970-01-01' + ${number}::INTEGER`,
  };
  return `(${special[type] ?? number})::${DUCKDB_TYPES[type]}`;
}
