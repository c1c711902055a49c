import type { EventSource } from '../pipelines/event-source.ts';
import { UsageError } from '../service/errors.ts';
import type { FeedEvent } from '../streams/feed.ts';
import { Rejection } from '../streams/rejection.ts';
import { containerOf } from './files/container.ts';
import { contentOf, digestOf } from './files/content.ts';
import { Scratch } from './files/scratch.ts';
import type { StoredFile } from './files/stored-file.ts';
import { type NamedSource, referenceTablesOf } from './named-source.ts';
import { openTable } from './open-table.ts';
import { readLines } from './read-lines.ts';
import { type ItemSink, readTable } from './read-table.ts';
import type { Warn } from './rows.ts';
import { usableFiles } from './usable-files.ts';

export type { NamedSource } from './named-source.ts';
export type { RowOrigin } from './rows.ts';
export type RowSink = ItemSink<FeedEvent>;

export interface InputFile<P> {
  readonly name: string;
  readonly pipeline: P;
  readonly sizeBytes: number;
  /** A hex hash of the decompressed content. Throws `UsageError` if the file is damaged. */
  digest(): Promise<string>;
  /** Gives the same rows at every call. Throws `UsageError` at a fault that makes the whole file unusable. */
  read(lookup: unknown, sink: RowSink, writtenAt: number): Promise<void>;
}

export interface Input<P> {
  /** In the order of the paths, and by name within a folder or an archive. */
  readonly files: InputFile<P>[];
  close(): Promise<void>;
}

export interface InputOptions<P> {
  /** Takes only this pipeline's formats, or any text if it has none. */
  readonly pipeline?: P;
  /** Each warning is given once, however often a file is read. */
  warn(message: string): void;
}

/** These may well list the columns, and so pass for a table. */
const DOCUMENTATION = /\/readme[^/]*$|\.(?:html?|md|pdf)$/i;

type Reader<P> = Pick<InputFile<P>, 'pipeline' | 'read'>;

/** Finds the files behind paths, folders, archives and `-`, and the pipeline of each. Throws `UsageError`. */
export async function openInput<P extends NamedSource>(
  paths: readonly string[],
  pipelines: readonly P[],
  options: InputOptions<P>,
): Promise<Input<P>> {
  if (paths.filter((path) => path === '-').length > 1)
    throw new UsageError('standard input (-) can be given only once');
  const scratch = new Scratch();
  const warn = once((message) => options.warn(message));
  const open = async (file: StoredFile, head: Buffer): Promise<InputFile<P> | string> => {
    const chosen = options.pipeline;
    const reader =
      chosen && !chosen.source.formats?.length
        ? textReader(file, head, chosen, warn)
        : await tableReader(file, head, pipelines, chosen, scratch, warn);
    if (typeof reader === 'string') return reader;
    return { name: file.name, sizeBytes: file.sizeBytes, digest: () => digestOf(file), ...reader };
  };
  try {
    const files: InputFile<P>[][] = [];
    for (const path of paths) files.push(await usableFiles(path, scratch, warn, open));
    return { files: files.flat(), close: async () => scratch.close() };
  } catch (error) {
    scratch.close();
    throw error;
  }
}

async function tableReader<P extends NamedSource>(
  file: StoredFile,
  head: Buffer,
  pipelines: readonly P[],
  chosen: P | undefined,
  scratch: Scratch,
  warn: Warn,
): Promise<Reader<P> | string> {
  if (file.wasFound && DOCUMENTATION.test(file.name)) return 'is documentation';
  const candidates = chosen ? [chosen, ...pipelines] : pipelines;
  const allFormats = candidates.flatMap(({ source }) => source.formats ?? []);
  const table = await openTable(file, head, allFormats, scratch, warn);
  const pipeline = table && candidates.find(({ source }) => source.formats?.includes(table.binding.format));
  if (!pipeline) return whyUnknown(file, head, pipelines, scratch);
  if (chosen && pipeline !== chosen) return `is input for the ${pipeline.name} pipeline, not for ${chosen.name}`;
  const formats = pipeline.source.formats ?? [];
  return { pipeline, read: (lookup, sink) => readTable(table, { formats, lookup, isLoose: false }, sink, warn) };
}

async function whyUnknown(
  file: StoredFile,
  head: Buffer,
  pipelines: readonly NamedSource[],
  scratch: Scratch,
): Promise<string> {
  for (const { name, formats } of referenceTablesOf(pipelines)) {
    const table = await openTable(file, head, formats, scratch, () => {}).catch(() => undefined);
    if (table) return `is reference data; pass it with --${name}`;
  }
  const known = pipelines.flatMap(({ source }) => source.formats ?? []).map(({ name }) => name);
  const forText = isText(head) && pipelines.find(({ source }) => !source.formats?.length);
  return `is in no known format (${known.join('; ')})${forText ? `; plain text needs --pipeline ${forText.name}` : ''}`;
}

function textReader<P extends NamedSource>(
  file: StoredFile,
  head: Buffer,
  pipeline: P,
  warn: Warn,
): Reader<P> | string {
  if (!isText(head)) return 'is not text';
  return {
    pipeline,
    read: (lookup, sink, writtenAt) => readText(file, pipeline.source, lookup, sink, writtenAt, warn),
  };
}

async function readText(
  file: StoredFile,
  source: EventSource,
  lookup: unknown,
  sink: RowSink,
  writtenAt: number,
  warn: Warn,
): Promise<void> {
  let rowsRead = 0;
  let fraction = 0;
  const content = contentOf(file, (done) => (fraction = done));
  for await (const lines of readLines(content, warn, file.name)) {
    for (const line of lines) {
      let event: FeedEvent | undefined;
      try {
        event = source.parseLine(line.text, lookup, writtenAt)?.event;
      } catch (error) {
        if (!(error instanceof Rejection)) throw error;
        sink.reject(error, line);
      }
      if (event) sink.event(event, line);
    }
    rowsRead += lines.length;
    sink.progress(rowsRead, fraction);
  }
  sink.progress(rowsRead, 1);
}

function isText(head: Buffer): boolean {
  return containerOf(head) === undefined && !head.subarray(0, 1024).includes(0);
}

function once(warn: Warn): Warn {
  const given = new Set<string>();
  return (message) => {
    if (!given.has(message)) warn(message);
    given.add(message);
  };
}
