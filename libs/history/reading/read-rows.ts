import { type SetAside, setAside } from '../../engine/task/set-aside.ts';
import type { InputFile, RowOrigin, RowSink } from '../../input/open-input.ts';
import type { Pipeline } from '../../pipelines/pipeline.ts';
import { UsageError } from '../../service/errors.ts';
import { checkEventTime } from '../../streams/enrichment.ts';
import type { FeedEvent } from '../../streams/feed.ts';
import type { ReferenceRow } from '../../streams/reference.ts';
import { asRejection, type Rejection } from '../../streams/rejection.ts';
import { ReadSummary, type Tally } from './read-summary.ts';

/** What is the same for all the files of a reading. */
export interface ReadContext {
  readonly pipeline: Pipeline;
  /** The rows in force. */
  readonly references: readonly ReferenceRow[];
  readonly startedAt: number;
  /** The jobs that are on. */
  readonly jobs: ReadonlySet<string>;
  /** The first release kept a row's first event when its second was refused, and its feeds must resume as they began. */
  readonly keepsPartOfRow?: boolean;
}

export type OnProgress = (rows: number, fraction: number) => void;

/** Takes one file's events. */
export interface FileSink<Checked> {
  /** May throw, which rejects the row, and so must change nothing. */
  check(event: FeedEvent, enriched: unknown, line: number): Checked;
  add(checked: Checked): void;
  /** Its `feed` is empty. */
  reject(record: SetAside): void;
  /** Awaited now and then, so that it can hold the reading back. */
  catchUp?(): Promise<void>;
  /** About the whole file, to follow its name. */
  warning?(): string | undefined;
  end(): void | Promise<void>;
}

/** Reads a file to its end. Throws `UsageError` if it is unusable. */
export async function readRows<Checked>(
  file: Pick<InputFile<Pipeline>, 'name' | 'read'>,
  context: ReadContext,
  lookup: unknown,
  sink: FileSink<Checked>,
  onProgress: OnProgress,
): Promise<Tally> {
  const summary = new ReadSummary(context.pipeline, context.jobs);
  const rows = new WholeRows(file.name, sink, summary, { ...context, lookup });
  const progress = (count: number, fraction: number): Promise<void> | undefined => {
    summary.tally.rows = count;
    onProgress(count, fraction);
    return sink.catchUp?.();
  };
  await file.read(
    lookup,
    { event: rows.event, reject: rows.reject, progress, needsFileOrder: context.keepsPartOfRow },
    context.startedAt,
  );
  rows.release();
  await sink.end();
  const warning = sink.warning?.();
  if (warning) summary.tally.warnings.push(`${file.name}: ${warning}`);
  return summary.tally;
}

type RowOptions = ReadContext & { readonly lookup: unknown };

/** Holds a row's events back until the next row begins, so that a row counts whole or not at all. */
class WholeRows<Checked> implements Omit<RowSink, 'progress'> {
  readonly #name: string;
  readonly #sink: FileSink<Checked>;
  readonly #summary: ReadSummary;
  readonly #options: RowOptions;
  readonly #held: Checked[] = [];
  readonly #heldGaps: number[] = [];
  #count = 0;
  #line = 0;
  #rejectedLine = 0;

  constructor(name: string, sink: FileSink<Checked>, summary: ReadSummary, options: RowOptions) {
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
      this.#held[this.#count] = this.#sink.check(event, enriched, row.line);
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
