/** Records as one array for each field, which a loop can go through without making an object of any. */
import { compile } from './compile.ts';
import { nodeOf } from './generate.ts';
import type { Reader } from './reader.ts';
import type { AvroSchema, Shape } from './shape.ts';

/** An array may be longer than there are rows. */
export type ColumnsOf<T> = { readonly [Name in keyof T]: ArrayLike<T[Name]> };

interface Layout {
  readonly name: string;
  readonly holds: 'int32' | 'float64' | 'any';
  /** Source that reads a value, or undefined if only a null has a place. */
  readonly read: string | undefined;
  readonly isOptional: boolean;
}

interface Code<T> {
  readonly all: ColumnsOf<T>;
  read(reader: Reader, row: number): boolean;
  recordAt(row: number): T;
}

/** Arrays that are used again for each block of rows. */
export class Columns<T> {
  readonly #layouts: readonly Layout[];
  readonly #scope: Record<string, unknown>;
  #capacity = 0;
  #code: Code<T>;

  private constructor(layouts: readonly Layout[], scope: Record<string, unknown>, capacity: number) {
    this.#layouts = layouts;
    this.#scope = scope;
    this.#capacity = capacity;
    this.#code = this.#compile();
  }

  /** Undefined unless the shape is a record whose fields are plain values, or may be null. */
  static of<T>(shape: Shape<T>, capacity: number): Columns<T> | undefined {
    const scope: Record<string, unknown> = {};
    const layouts = nodeOf(shape.schema).fields?.map(({ name, type }, index) =>
      layoutOf(name, type, `t${index}`, scope),
    );
    const isFlat = layouts?.every(({ read, isOptional }) => read !== undefined || isOptional);
    return layouts && isFlat ? new Columns<T>(layouts, scope, capacity) : undefined;
  }

  get hasOptionalField(): boolean {
    return this.#layouts.some(({ isOptional }) => isOptional);
  }

  /** A number that is null stands here as NaN. */
  get all(): ColumnsOf<T> {
    return this.#code.all;
  }

  /** Reads one record into a row. False if it holds more than plain values; throws if it is malformed. */
  get read(): Code<T>['read'] {
    return this.#code.read;
  }

  /** A new object, equal to what the codec would decode. */
  get recordAt(): Code<T>['recordAt'] {
    return this.#code.recordAt;
  }

  /** Forgets all rows if it has to grow. */
  reserve(rows: number): void {
    if (rows <= this.#capacity) return;
    this.#capacity = Math.max(rows, 4 * this.#capacity);
    this.#code = this.#compile();
  }

  /** The arrays are constants of the code, which spares it their bounds and types. */
  #compile(): Code<T> {
    const arrays = this.#layouts.map((layout, index) => [`c${index}`, arrayFor(layout, this.#capacity)]);
    const members = (sourceOf: (layout: Layout, column: string) => string): string =>
      this.#layouts.map((layout, index) => `${JSON.stringify(layout.name)}: ${sourceOf(layout, `c${index}`)}`).join();
    const reads = this.#layouts.map((layout, index) => readSource(layout, `c${index}[row]`));
    return compile(
      { ...this.#scope, ...Object.fromEntries(arrays) },
      `return {
        all: { ${members((_, column) => column)} },
        read(r, row) { ${reads.join('\n')} return true; },
        recordAt: (row) => ({ ${members((layout, column) => cellSource(layout, `${column}[row]`))} }),
      };`,
    );
  }
}

function layoutOf(name: string, schema: AvroSchema, helper: string, scope: Record<string, unknown>): Layout {
  const outer = nodeOf(schema);
  const isOptional = outer.type === 'optional';
  const { type, symbols } = isOptional ? nodeOf(outer.items as AvroSchema) : outer;
  if (type === 'enum') scope[helper] = symbols;
  const [holds, read] =
    new Map<string, [Layout['holds'], string]>([
      ['int', [isOptional ? 'any' : 'int32', 'r.readInt()']],
      ['long', ['float64', 'r.readLong()']],
      // NaN would pass for null.
      ['double', [isOptional ? 'any' : 'float64', 'r.readDouble()']],
      ['boolean', ['any', 'r.readBoolean()']],
      ['string', ['any', 'r.readString()']],
      ['enum', ['any', `r.readChoice(${helper})`]],
    ]).get(type) ?? [];
  return { name, holds: holds ?? 'any', read, isOptional };
}

function arrayFor({ holds }: Layout, capacity: number): ArrayLike<unknown> {
  if (holds === 'any') return Array.from({ length: capacity }, () => null);
  return holds === 'int32' ? new Int32Array(capacity) : new Float64Array(capacity);
}

function readSource({ holds, read, isOptional }: Layout, cell: string): string {
  if (read === undefined) return 'if (r.readPresence()) return false;';
  return `${cell} = ${isOptional ? `r.readPresence() ? ${read} : ${holds === 'any' ? 'null' : 'NaN'}` : read};`;
}

function cellSource({ holds, read, isOptional }: Layout, cell: string): string {
  if (read === undefined) return 'null';
  return isOptional && holds !== 'any' ? `${cell} === ${cell} ? ${cell} : null` : cell;
}
