import { MAX_FIELDS } from '../pipelines/input/csv-row.ts';
import { textOf } from '../pipelines/input/other-fields.ts';
import { UsageError } from '../service/errors.ts';
import { Rejection } from '../streams/rejection.ts';
import type { Rows } from './rows.ts';
import { type TextRows, textBatches } from './text-rows.ts';

type JsonObject = Readonly<Record<string, unknown>>;

export interface JsonSource {
  readonly name: string;
  readonly decode: (bytes: Buffer) => string;
  readonly chunks: AsyncIterable<Buffer>;
}

const SAMPLE_LINES = 20;
/** pandas writes a time as milliseconds since 1970. No other number of ours is this large. */
const EPOCH_MS = { from: 1e11, until: 1e13 };
const NO_OBJECT = new Rejection('malformed-row', 'the line is not a JSON object');

/** The objects on the first lines; none unless most of those lines are one. */
export function jsonSample(head: Buffer): JsonObject[] {
  const lines = head
    .toString()
    .split(/[\r\n]+/, SAMPLE_LINES)
    .filter((line) => line.trim() !== '');
  const objects = lines.map(objectIn).filter((object) => object !== undefined);
  return objects.length * 2 >= lines.length ? objects : [];
}

export function isEpochMs(value: unknown): value is number {
  return typeof value === 'number' && value >= EPOCH_MS.from && value < EPOCH_MS.until;
}

/** Spark leaves out a key that has no value, so only the whole file shows which columns there are. */
export async function keysIn({ name, decode, chunks }: JsonSource): Promise<string[]> {
  const keys = new Set<string>();
  for await (const lines of textBatches(chunks, { name, delimiter: undefined, decode })) {
    while (lines.next()) {
      for (const key in objectIn(decode(lines.raw()))) keys.add(key);
      if (keys.size > MAX_FIELDS) throw new UsageError(`${name}: has more than ${MAX_FIELDS} different keys`);
    }
  }
  return [...keys];
}

export async function* jsonBatches(
  { name, decode, chunks }: JsonSource,
  keys: readonly string[],
): AsyncGenerator<Rows> {
  for await (const lines of textBatches(chunks, { name, delimiter: undefined, decode })) {
    yield new JsonRows(lines, keys, decode);
  }
}

class JsonRows implements Rows {
  readonly count: number;
  readonly hasDecimalPoints = true;
  fault: Rejection | undefined;
  readonly #lines: TextRows;
  readonly #keys: readonly string[];
  readonly #decode: JsonSource['decode'];
  #object: JsonObject | undefined;

  constructor(lines: TextRows, keys: readonly string[], decode: JsonSource['decode']) {
    this.count = keys.length;
    this.#lines = lines;
    this.#keys = keys;
    this.#decode = decode;
  }

  get line(): number {
    return this.#lines.line;
  }

  next(): boolean {
    while (this.#lines.next()) {
      const text = this.#decode(this.#lines.raw()).trim();
      if (text === '') continue;
      this.#object = objectIn(text);
      this.fault = this.#object ? undefined : NO_OBJECT;
      return true;
    }
    return false;
  }

  text(index: number): string {
    return textOf(this.#value(index));
  }

  number(index: number): number {
    const value = this.#value(index);
    return typeof value === 'number' ? value : Number.NaN;
  }

  timestamp(index: number): number {
    const value = this.#value(index);
    return isEpochMs(value) ? Math.floor(value) : Number.NaN;
  }

  isInUtc(): boolean {
    return true;
  }

  bytes(): Buffer {
    return this.#lines.bytes();
  }

  #value(index: number): unknown {
    const key = this.#keys[index];
    return key !== undefined && this.#object && Object.hasOwn(this.#object, key) ? this.#object[key] : undefined;
  }
}

function objectIn(line: string): JsonObject | undefined {
  const text = line.trim();
  if (!text.startsWith('{')) return undefined;
  try {
    return JSON.parse(text);
  } catch {
    return parseWithNaN(text);
  }
}

/** Python's own writer puts a bare NaN for a missing number. */
function parseWithNaN(text: string): JsonObject | undefined {
  try {
    return JSON.parse(text.replace(/(?<=[^\\]": ?)NaN(?= ?[,}])/g, 'null'));
  } catch {
    return undefined;
  }
}
