import type { Aggregate } from '../../streams/aggregate.ts';

interface Layout {
  readonly key: readonly string[];
  readonly measures: readonly string[];
}

/** Amounts are stored by position, so the meaning of each position is stored beside them and checked at each start. */
export class RowLayout {
  readonly #key: string;
  #unsaved: string | undefined;

  constructor({ name, table, measures }: Aggregate<never>, state: ReadonlyMap<string, Buffer>) {
    this.#key = `${name}#layout`;
    const layout: Layout = {
      key: Object.entries(table.key).map(([column, type]) => `${column} ${type}`),
      measures: measures.map((one) => `${one.name} (${one.kind}, ${one.decimals} decimals)`),
    };
    const text = state.get(this.#key)?.toString();
    if (text !== JSON.stringify(layout)) this.#unsaved = JSON.stringify(layout);
    if (text === undefined) return;
    const stored: Layout = JSON.parse(text);
    // A column may be renamed, with a migration. Any other change gives stored numbers another meaning.
    const isKept = (before: readonly string[], now: readonly string[]): boolean =>
      before.every((column, index) => column === now[index] || (hasMigrations && isRenamed(column, now[index], now)));
    const hasMigrations = table.migrations.length > 0;
    if (
      stored.key.length === layout.key.length &&
      isKept(stored.key, layout.key) &&
      isKept(stored.measures, layout.measures)
    )
      return;
    throw new Error(
      `The job ${name} has stored rows with the key ${stored.key.join(', ')} and the measures ` +
        `${stored.measures.join(', ')}. Keep those, in that order, and add new measures at the end; ` +
        'or give the job a new name and fill it with `taxiway reprocess`.',
    );
  }

  saveInto(changes: Map<string, Buffer | null>): void {
    if (this.#unsaved !== undefined) changes.set(this.#key, Buffer.from(this.#unsaved));
    this.#unsaved = undefined;
  }
}

function isRenamed(before: string, now: string | undefined, all: readonly string[]): boolean {
  const withoutName = (column: string): string => column.slice(column.indexOf(' '));
  return now !== undefined && withoutName(before) === withoutName(now) && !all.includes(before);
}
