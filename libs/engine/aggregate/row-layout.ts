import type { Aggregate } from '../../streams/aggregate.ts';
import { isNullable } from '../../streams/table.ts';

/** An instant with nothing round about it. It is stored by way of its window, so it must never change. */
const SAMPLE_TIME = Date.UTC(2001, 6, 13, 17, 43, 29);

interface Layout {
  readonly key: readonly string[];
  readonly measures: readonly string[];
  /** The window of the sample time and its end; empty if the job's windows need more of an event than its time. */
  readonly sample: string;
}

/** Amounts are stored by position, so the meaning of each position is stored beside them and checked at each start. */
export class RowLayout {
  readonly #key: string;
  #unsaved: string | undefined;

  constructor(job: Aggregate<never>, state: ReadonlyMap<string, Buffer>) {
    this.#key = `${job.name}#layout`;
    const layout = layoutOf(job);
    const text = state.get(this.#key)?.toString();
    if (text !== JSON.stringify(layout)) this.#unsaved = JSON.stringify(layout);
    const stored: Layout = text === undefined ? layout : JSON.parse(text);
    if (canFollow(stored, layout, job.table.migrations.length > 0)) return;
    throw new Error(
      `The job ${job.name} has stored rows with the key ${stored.key.join(', ')} and the measures ` +
        `${stored.measures.join(', ')}. Keep those, in that order, keep its windows, and add new measures at the end; ` +
        'or give the job a new name and fill it with `taxiway reprocess`.',
    );
  }

  saveInto(changes: Map<string, Buffer | null>): void {
    if (this.#unsaved !== undefined) changes.set(this.#key, Buffer.from(this.#unsaved));
    this.#unsaved = undefined;
  }
}

function layoutOf({ table, measures, assigner }: Aggregate<never>): Layout {
  const key = Object.entries(table.key).map(
    ([column, type]) => `${column} ${type}${isNullable(table, column) ? ' or null' : ''}`,
  );
  const meanings = measures.map(
    ({ name, kind, decimals, tally }) =>
      `${name} (${tally ? `${tally.keeps} of ${tally.type}` : kind}, ${decimals} decimals)`,
  );
  const layout = { key, measures: meanings };
  try {
    const event = { time: SAMPLE_TIME } as never;
    const window = assigner.windowOf(event);
    const end = assigner.endOf(window, event);
    return { ...layout, sample: Number.isFinite(window + end) ? `${window} ${end}` : '' };
  } catch {
    return { ...layout, sample: '' };
  }
}

/** A column may be renamed, with a migration. Any other change gives stored numbers another meaning. */
function canFollow(stored: Layout, now: Layout, mayRename: boolean): boolean {
  const withoutName = (column = ''): string => column.slice(column.indexOf(' '));
  const startsWith = (columns: readonly string[], earlier: readonly string[]): boolean =>
    earlier.every((column, index) => {
      const isRenamed = mayRename && !columns.includes(column) && withoutName(column) === withoutName(columns[index]);
      return column === columns[index] || isRenamed;
    });
  const hasSameWindows = !stored.sample || !now.sample || stored.sample === now.sample;
  const hasSameKey = stored.key.length === now.key.length && startsWith(now.key, stored.key);
  return hasSameWindows && hasSameKey && startsWith(now.measures, stored.measures);
}
