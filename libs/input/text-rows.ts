import { CsvRow, INCOMPLETE, MAX_LINE_BYTES } from '../pipelines/input/csv-row.ts';
import { strayQuote } from '../pipelines/input/plain-line.ts';
import { UsageError } from '../service/errors.ts';
import type { Rejection } from '../streams/rejection.ts';
import { type Encoding, openText, originalBytes } from './files/text-encoding.ts';
import type { Rows } from './rows.ts';

export interface TextOptions {
  readonly name: string;
  /** Undefined for plain lines. */
  readonly delimiter: string | undefined;
  readonly decode: (bytes: Buffer) => string;
}

/** The rows of a text, which is handed over in chunks that may end anywhere. */
export class TextRows extends CsvRow implements Rows {
  readonly #name: string;
  readonly encoding: Encoding;
  #pending: Buffer = Buffer.alloc(0);
  #offset = 0;
  #nextLine = 1;
  #hasEnded = false;

  constructor({ name, delimiter, decode }: TextOptions, encoding: Encoding) {
    super(delimiter, decode);
    this.#name = name;
    this.encoding = encoding;
  }

  get fault(): Rejection | undefined {
    return this.hasStrayQuote ? strayQuote() : undefined;
  }

  push(chunk: Buffer): void {
    const rest = this.#pending.subarray(this.#offset);
    this.#pending = rest.length === 0 ? chunk : Buffer.concat([rest, chunk]);
    this.#offset = 0;
  }

  end(): void {
    this.#hasEnded = true;
  }

  next(): boolean {
    if (this.#offset === this.#pending.length) return false;
    const next = this.scan(this.#pending, this.#offset, this.#hasEnded);
    if ((next === INCOMPLETE ? this.#pending.length : next) - this.#offset > MAX_LINE_BYTES) {
      throw new UsageError(`${this.#name}: line ${this.#nextLine} is longer than ${MAX_LINE_BYTES / 2 ** 20} MiB`);
    }
    if (next === INCOMPLETE) return false;
    this.#offset = next;
    this.line = this.#nextLine;
    this.#nextLine += 1 + this.innerLines;
    return true;
  }

  bytes(): Buffer {
    return originalBytes(this.raw(), this.encoding);
  }
}

export async function* textBatches(source: AsyncIterable<Buffer>, options: TextOptions): AsyncGenerator<TextRows> {
  const { encoding, chunks } = await openText(source);
  const rows = new TextRows(options, encoding);
  for await (const chunk of chunks) {
    rows.push(chunk);
    yield rows;
  }
  rows.end();
  yield rows;
}
