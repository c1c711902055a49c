import { type SetAside, setAside } from '../../../libs/engine/task/set-aside.ts';
import type { RowOrigin, RowSink } from '../../../libs/input/open-input.ts';
import type { Pipeline } from '../../../libs/pipelines/pipeline.ts';
import { UsageError } from '../../../libs/service/errors.ts';
import { checkEventTime } from '../../../libs/streams/enrichment.ts';
import type { FeedEvent } from '../../../libs/streams/feed.ts';
import { asRejection, type Rejection } from '../../../libs/streams/rejection.ts';
import { listed, type Reporter } from '../reporter.ts';
import type { DigestedFile } from '../request.ts';
import { ReadSummary } from './read-summary.ts';

export interface ReadOptions {
  readonly pipeline: Pipeline;
  readonly lookup: unknown;
  readonly startedAt: number;
  /** The jobs that are on. */
  readonly jobs: ReadonlySet<string>;
  readonly reporter: Reporter;
  /** The first release kept a row's first event when its second was refused, and its feeds must resume as they began. */
  readonly keepsPartOfRow?: boolean;
}

/** Takes one file's events. */
export interface FileSink<Checked> {
  /** May throw, which rejects the row, and so must change nothing. */
  check(event: FeedEvent, enriched: unknown): Checked;
  add(checked: Checked): void;
  /** Its `feed` is empty. */
  reject(record: SetAside): void;
  end(): void;
}

/** Reads files to their ends, and says what they held. Throws `UsageError` if one is unusable, or no row can be used. */
export async function readRows<Checked>(
  files: readonly DigestedFile[],
  options: ReadOptions,
  sinkFor: (file: DigestedFile) => FileSink<Checked>,
): Promise<void> {
  const { pipeline, lookup, startedAt, jobs, reporter } = options;
  const summary = new ReadSummary(pipeline, jobs);
  const allBytes = files.reduce((bytes, { sizeBytes }) => bytes + sizeBytes, 0);
  const bar = reporter.progress('Reading');
  let doneBytes = 0;
  try {
    for (const file of files) {
      const rowsBefore = summary.rows;
      const sink = sinkFor(file);
      const rows = new WholeRows(file.name, sink, summary, options);
      const progress = (count: number, fraction: number): void => {
        summary.rows = rowsBefore + count;
        bar.update((doneBytes + fraction * file.sizeBytes) / allBytes, summary.rowsRead);
      };
      await file.read(lookup, { event: rows.event, reject: rows.reject, progress }, startedAt);
      rows.release();
      sink.end();
      doneBytes += file.sizeBytes;
    }
  } finally {
    bar.stop();
  }
  if (summary.events === 0) {
    const names = listed(files.map(({ name }) => name));
    throw new UsageError([`${names}: no row can be used, so nothing was sent.`, ...summary.reasons()].join('\n'));
  }
  reporter.say(summary.lines().join('\n'));
}

/** Holds a row's events back until the next row begins, so that a row counts whole or not at all. */
class WholeRows<Checked> implements Omit<RowSink, 'progress'> {
  readonly #name: string;
  readonly #sink: FileSink<Checked>;
  readonly #summary: ReadSummary;
  readonly #options: ReadOptions;
  readonly #held: Checked[] = [];
  readonly #heldGaps: number[] = [];
  #count = 0;
  #line = 0;
  #rejectedLine = 0;

  constructor(name: string, sink: FileSink<Checked>, summary: ReadSummary, options: ReadOptions) {
    this.#name = name;
    this.#sink = sink;
    this.#summary = summary;
    this.#options = options;
  }

  readonly event = (event: FeedEvent, row: RowOrigin): void => {
    const { pipeline, lookup, startedAt, keepsPartOfRow } = this.#options;
    if (row.line !== this.#line || keepsPartOfRow) this.release();
    this.#line = row.line;
    if (row.line === this.#rejectedLine && !keepsPartOfRow) return;
    try {
      // Enrichment checks the same, but only here are the file and the line known.
      checkEventTime(event.time, startedAt);
      const enriched = pipeline.enrich(event, lookup);
      this.#heldGaps[this.#count] = this.#summary.gapsOf(enriched);
      this.#held[this.#count] = this.#sink.check(event, enriched);
      this.#count++;
    } catch (error) {
      this.reject(asRejection(error, `the pipeline ${pipeline.name}`), row);
    }
  };

  readonly reject = (rejection: Rejection, row: RowOrigin): void => {
    const origin = `${this.#name}:${row.line}`;
    // Every such row would fail.
    if (rejection.reason === 'unknown-reference')
      throw new UsageError(`${origin}: ${rejection.detail}. Nothing was sent.`);
    if (row.line === this.#line) this.#count = 0;
    if (row.line === this.#rejectedLine) return;
    this.#rejectedLine = row.line;
    this.#summary.countRejected(rejection, origin);
    this.#sink.reject(setAside(this.#options.pipeline.name, '', rejection, origin, row.bytes()));
  };

  release(): void {
    for (let index = 0; index < this.#count; index++) {
      this.#summary.countEvent(this.#heldGaps[index] as number);
      this.#sink.add(this.#held[index] as Checked);
    }
    this.#count = 0;
  }
}
