import type { Pipeline } from '../../../libs/pipelines/pipeline.ts';
import { tablesOf } from '../../../libs/streams/detector.ts';
import type { Rejection } from '../../../libs/streams/rejection.ts';
import { counted } from '../reporter.ts';

/** As many as a number has bits. */
const MAX_GAPS = 31;

interface GapCount {
  readonly tables: string;
  readonly cause: string;
  applies(event: unknown): boolean;
  events: number;
}

/** What was read, what was rejected, and what the tables cannot use. */
export class ReadSummary {
  rows = 0;
  events = 0;
  readonly #byReason = new Map<string, { count: number; readonly first: string }>();
  readonly #gaps: GapCount[];

  constructor(pipeline: Pipeline, jobsOn: ReadonlySet<string>) {
    const gaps = (pipeline.gaps ?? []).map(({ jobs, cause, applies }) => {
      const tables = tableNames(
        pipeline,
        jobs.filter((job) => jobsOn.has(job)),
      );
      return { tables, cause, applies, events: 0 };
    });
    this.#gaps = gaps.filter(({ tables }) => tables !== '').slice(0, MAX_GAPS);
  }

  get rowsRead(): string {
    return counted(this.rows, 'row');
  }

  /** A bit for each gap that the event falls in. */
  gapsOf(enriched: unknown): number {
    let bits = 0;
    for (let index = 0; index < this.#gaps.length; index++)
      if (this.#gaps[index]?.applies(enriched)) bits |= 1 << index;
    return bits;
  }

  countEvent(gaps: number): void {
    this.events++;
    for (let index = 0, bits = gaps; bits !== 0; index++, bits >>>= 1)
      (this.#gaps[index] as GapCount).events += bits & 1;
  }

  countRejected({ reason, detail }: Rejection, origin: string): void {
    const summary = this.#byReason.get(reason) ?? { count: 0, first: `${origin}: ${detail}` };
    this.#byReason.set(reason, summary);
    summary.count++;
  }

  reasons(): string[] {
    return [...this.#byReason].map(
      ([reason, { count, first }]) => `  ${reason}: ${counted(count, 'row')}, first at ${first}`,
    );
  }

  lines(): string[] {
    const rejected = [...this.#byReason.values()].reduce((sum, { count }) => sum + count, 0);
    return [
      `Read ${this.rowsRead}: ${counted(this.events, 'event')}, ${rejected} rejected.`,
      ...this.reasons(),
      ...this.#gaps
        .filter(({ events }) => events > 0)
        .map(({ tables, cause, events }) => `  ${tables} cannot use ${counted(events, 'event')}, as ${cause}.`),
    ];
  }
}

export function tableNames({ jobs }: Pipeline, jobNames: readonly string[]): string {
  const tables = jobs.filter(({ name }) => jobNames.includes(name)).flatMap(tablesOf);
  return [...new Set(tables.map(({ name }) => name))].join(' and ');
}
