import type { Pipeline } from '../../pipelines/pipeline.ts';
import { counted } from '../../service/reporter.ts';
import { tablesOf } from '../../streams/detector.ts';
import type { Rejection } from '../../streams/rejection.ts';

/** As many as a number has bits. */
const MAX_GAPS = 31;

interface Gap {
  readonly tables: string;
  readonly cause: string;
  applies(event: unknown): boolean;
}

/** The figures of one file, or of several. */
export interface Tally {
  rows: number;
  events: number;
  readonly byReason: Map<string, { count: number; readonly first: string }>;
  readonly eventsByGap: number[];
  readonly warnings: string[];
}

/** What was read, what was rejected, and what the tables cannot use. */
export class ReadSummary {
  readonly tally: Tally;
  readonly #gaps: readonly Gap[];

  constructor(pipeline: Pipeline, jobsOn: ReadonlySet<string>) {
    const gaps = (pipeline.gaps ?? []).map(({ jobs, cause, applies }) => {
      const tables = tableNames(
        pipeline,
        jobs.filter((job) => jobsOn.has(job)),
      );
      return { tables, cause, applies };
    });
    this.#gaps = gaps.filter(({ tables }) => tables !== '').slice(0, MAX_GAPS);
    this.tally = { rows: 0, events: 0, byReason: new Map(), eventsByGap: this.#gaps.map(() => 0), warnings: [] };
  }

  /** A bit for each gap that the event falls in. */
  gapsOf(enriched: unknown): number {
    let bits = 0;
    for (let index = 0; index < this.#gaps.length; index++)
      if (this.#gaps[index]?.applies(enriched)) bits |= 1 << index;
    return bits;
  }

  countEvent(gaps: number): void {
    this.tally.events++;
    for (let index = 0, bits = gaps; bits !== 0; index++, bits >>>= 1)
      (this.tally.eventsByGap[index] as number) += bits & 1;
  }

  countRejected({ reason, detail }: Rejection, origin: string): void {
    this.#countReason(reason, 1, `${origin}: ${detail}`);
  }

  /** Of a later file. */
  add({ rows, events, byReason, eventsByGap, warnings }: Tally): void {
    this.tally.warnings.push(...warnings);
    this.tally.rows += rows;
    this.tally.events += events;
    for (const [reason, { count, first }] of byReason) this.#countReason(reason, count, first);
    for (const [index, count] of eventsByGap.entries()) (this.tally.eventsByGap[index] as number) += count;
  }

  reasons(): string[] {
    return [...this.tally.byReason].map(
      ([reason, { count, first }]) => `  ${reason}: ${counted(count, 'row')}, first at ${first}`,
    );
  }

  lines(): string[] {
    const { rows, events, byReason, eventsByGap } = this.tally;
    const rejected = [...byReason.values()].reduce((sum, { count }) => sum + count, 0);
    return [
      `Read ${counted(rows, 'row')}: ${counted(events, 'event')}, ${rejected} rejected.`,
      ...this.reasons(),
      ...this.#gaps.flatMap(({ tables, cause }, index) => {
        const count = eventsByGap[index];
        return count ? [`  ${tables} cannot use ${counted(count, 'event')}, as ${cause}.`] : [];
      }),
    ];
  }

  #countReason(reason: string, count: number, first: string): void {
    const known = this.tally.byReason.get(reason);
    if (known) known.count += count;
    else this.tally.byReason.set(reason, { count, first });
  }
}

export function tableNames({ jobs }: Pipeline, jobNames: readonly string[]): string {
  const tables = jobs.filter(({ name }) => jobNames.includes(name)).flatMap(tablesOf);
  return [...new Set(tables.map(({ name }) => name))].join(' and ');
}
