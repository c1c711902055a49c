import { createHash } from 'node:crypto';
import type { EventSource } from '../pipelines/event-source.ts';
import { nameKey } from '../pipelines/input/format.ts';
import { quote } from '../pipelines/input/values.ts';
import { UsageError } from '../service/errors.ts';
import type { FeedEvent } from '../streams/feed.ts';
import { type Address, addressOf, fileAt } from './files/address.ts';
import { digestOf } from './files/content.ts';
import { Scratch } from './files/scratch.ts';
import type { StoredFile } from './files/stored-file.ts';
import { keptColumnsOf, mainColumnsOf } from './header.ts';
import { jsonSample } from './json-rows.ts';
import { KeptColumns } from './kept-columns.ts';
import { type NamedSource, referenceTablesOf } from './named-source.ts';
import { looksLikeJson, type Opening, openTable, type Table, textHeadOf } from './open-table.ts';
import { isText, readText, textColumnFormat } from './plain-text.ts';
import { holdsReference } from './read-reference.ts';
import { type ItemSink, readTable } from './read-table.ts';
import { readingOptionsOf } from './reading-options.ts';
import { Renames } from './renames.ts';
import type { Warn } from './rows.ts';
import { usableFiles } from './usable-files.ts';

export type { NamedSource } from './named-source.ts';
export type { RowOrigin } from './rows.ts';
export type RowSink = ItemSink<FeedEvent>;

export interface InputFile<P> {
  readonly name: string;
  readonly pipeline: P;
  readonly sizeBytes: number;
  /** What besides its content decides how its rows are read, if anything does. */
  readonly readingOptions?: string;
  /** Of the start of its content. Files that differ in this have different digests. */
  readonly headHash: string;
  /** Set if it can be read on another thread, beside other files. That thread's warnings go to `warn`. */
  readonly portable?: { readonly recipe: FileRecipe; readonly warn: Warn };
  /** A hex hash of the decompressed content. Throws `UsageError` if the file is damaged. */
  digest(): Promise<string>;
  /** Gives the same rows at every call. Throws `UsageError` at a fault that makes the whole file unusable. */
  read(lookup: unknown, sink: RowSink, writtenAt: number): Promise<void>;
}

/** Plain data, from which `withReopened` makes the same file. */
export interface FileRecipe extends Pick<InputOptions<unknown>, 'textColumn' | 'ignoresOffsets'> {
  readonly address: Address;
  readonly pipelineName: string | undefined;
  readonly columns: readonly string[] | undefined;
  readonly keptNames: readonly string[] | undefined;
}

export interface Input<P> {
  /** In the order of the paths, and by name within a folder or an archive. */
  readonly files: InputFile<P>[];
  close(): Promise<void>;
}

export interface InputOptions<P> {
  /** Takes only this pipeline's formats, or any text if it has none. */
  readonly pipeline?: P;
  readonly renames?: Renames;
  readonly kept?: KeptColumns;
  /** For a pipeline that takes any text: the one column of a table to read. */
  readonly textColumn?: string;
  readonly ignoresOffsets?: boolean;
  /** Each warning is given once, however often a file is read. */
  warn(message: string): void;
}

/** These may well list the columns, and so pass for a table. */
const DOCUMENTATION = /\/readme[^/]*$|\.(?:html?|md|pdf)$/i;

type Reader<P> = Omit<InputFile<P>, 'name' | 'sizeBytes' | 'headHash'>;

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
  const opening = { scratch, warn, renames: options.renames, kept: options.kept };
  const open = (file: StoredFile, head: Buffer): Promise<InputFile<P> | string> =>
    openFile(file, head, pipelines, options, opening);
  try {
    const files: InputFile<P>[][] = [];
    for (const path of paths) files.push(await usableFiles(path, scratch, warn, open));
    return { files: files.flat(), close: async () => scratch.close() };
  } catch (error) {
    scratch.close();
    throw error;
  }
}

export async function withReopened<P extends NamedSource, T>(
  { address, pipelineName, columns, keptNames, ...rest }: FileRecipe,
  pipelines: readonly P[],
  warn: Warn,
  work: (file: InputFile<P>) => Promise<T>,
): Promise<T> {
  const scratch = new Scratch();
  const renames = columns && renamesOf(columns, pipelines);
  const kept = new KeptColumns(keptNames);
  const options = { ...rest, kept, pipeline: pipelines.find(({ name }) => name === pipelineName), renames, warn };
  try {
    const stored = await fileAt(address, scratch);
    const file = await openFile(stored, await textHeadOf(stored), pipelines, options, { scratch, warn, renames, kept });
    if (typeof file === 'string') throw new UsageError(`${stored.name}: has changed, and now ${file}`);
    return await work(file);
  } finally {
    scratch.close();
  }
}

/** `--column`, for a pipeline with formats; one that takes any text has a bare name instead. */
export function renamesOf(columns: readonly string[] = [], pipelines: readonly NamedSource[]): Renames {
  const formats = [
    ...pipelines.flatMap(({ source }) => source.formats ?? []),
    ...referenceTablesOf(pipelines).flatMap((table) => table.formats),
  ];
  return new Renames(columns, formats);
}

async function openFile<P extends NamedSource>(
  file: StoredFile,
  head: Buffer,
  pipelines: readonly P[],
  options: InputOptions<P>,
  opening: Opening,
): Promise<InputFile<P> | string> {
  const { pipeline: chosen, renames, kept, textColumn, ignoresOffsets } = options;
  const reader =
    chosen && !chosen.source.formats?.length
      ? await textReader(file, head, chosen, textColumn, opening)
      : await tableReader(file, head, pipelines, options, opening);
  if (typeof reader === 'string') return reader;
  const address = await addressOf(file, head);
  const recipe = address && {
    address,
    pipelineName: chosen?.name,
    columns: renames?.texts,
    keptNames: kept?.names,
    textColumn,
    ignoresOffsets,
  };
  const headHash = createHash('sha256').update(head).digest('hex');
  return {
    name: file.name,
    sizeBytes: file.sizeBytes,
    headHash,
    portable: recipe && { recipe, warn: opening.warn },
    ...reader,
  };
}

async function tableReader<P extends NamedSource>(
  file: StoredFile,
  head: Buffer,
  pipelines: readonly P[],
  { pipeline: chosen, ignoresOffsets }: InputOptions<P>,
  opening: Opening,
): Promise<Reader<P> | string> {
  if (file.wasFound && !file.isSheet && DOCUMENTATION.test(file.name)) return 'is documentation';
  const candidates = chosen ? [chosen, ...pipelines] : pipelines;
  const allFormats = candidates.flatMap(({ source }) => source.formats ?? []);
  const table = await openTable(file, head, allFormats, opening);
  const pipeline = table && candidates.find(({ source }) => source.formats?.includes(table.binding.format));
  if (!pipeline) return whyUnknown(file, head, pipelines, opening.scratch);
  if (chosen && pipeline !== chosen) return `is input for the ${pipeline.name} pipeline, not for ${chosen.name}`;
  const formats = pipeline.source.formats ?? [];
  const flags = [...(opening.renames?.flags() ?? []), ...(ignoresOffsets ? ['--ignore-offsets'] : [])];
  return {
    pipeline,
    ...identityOf(file, table, pipeline.source, flags),
    read: (lookup, sink) => readTable(table, { formats, lookup, isLoose: false, ignoresOffsets }, sink, opening.warn),
  };
}

/**
 * Folder columns count as content, unless the file is whole without them. Then they are options of its reading: the
 * first release read such a file, and it must still be known as sent.
 */
function identityOf(
  file: StoredFile,
  { binding, naming, folderColumns, needsFolders }: Table<unknown>,
  source: EventSource,
  flags: readonly string[],
): Pick<InputFile<unknown>, 'digest' | 'readingOptions'> {
  const content = new Set(needsFolders ? mainColumnsOf(binding).map(({ index }) => index) : []);
  const notes = (isContent: boolean): string[] =>
    folderColumns
      .filter(({ index }) => content.has(index) === isContent)
      .map(({ name, value }) => `${nameKey(name)}=${value}`)
      .sort();
  const kept = keptColumnsOf(binding, naming).map(({ name }) => `--keep-column ${JSON.stringify(name)}`);
  return {
    digest: () => digestOf(file, notes(true)),
    readingOptions: readingOptionsOf(source, [...flags, ...notes(false), ...kept]),
  };
}

async function whyUnknown(
  file: StoredFile,
  head: Buffer,
  pipelines: readonly NamedSource[],
  scratch: Scratch,
): Promise<string> {
  for (const reference of referenceTablesOf(pipelines)) {
    if (await holdsReference(file, head, reference, scratch))
      return `is reference data; pass it with --${reference.name}`;
  }
  if (looksLikeJson(head) && jsonSample(head).length === 0) {
    return 'is JSON, but not JSON Lines; write one object on each line, as `jq -c ".[]"` does';
  }
  const known = pipelines.flatMap(({ source }) => source.formats ?? []).map(({ name }) => name);
  const forText = isText(head) && pipelines.find(({ source }) => !source.formats?.length);
  return (
    `is in no known format (${known.join('; ')}); renamed columns need --column, as in ORIGIN=from_airport` +
    (forText ? `; plain text needs --pipeline ${forText.name}` : '')
  );
}

async function textReader<P extends NamedSource>(
  file: StoredFile,
  head: Buffer,
  pipeline: P,
  column: string | undefined,
  opening: Opening,
): Promise<Reader<P> | string> {
  const { source } = pipeline;
  if (column === undefined) {
    if (!isText(head)) return 'is not text';
    return {
      pipeline,
      digest: () => digestOf(file),
      read: (lookup, sink, writtenAt) => readText(file, source, { lookup, writtenAt }, sink, opening.warn),
    };
  }
  const formats = [textColumnFormat(source, column)];
  const table = await openTable(file, head, formats, opening);
  if (!table) return `has no column ${quote(column)}`;
  return {
    pipeline,
    ...identityOf(file, table, source, [`--column ${nameKey(column)}`]),
    read: (lookup, sink, writtenAt) =>
      readTable(table, { formats, lookup: { lookup, writtenAt }, isLoose: false }, sink, opening.warn),
  };
}

function once(warn: Warn): Warn {
  const given = new Set<string>();
  return (message) => {
    if (!given.has(message)) warn(message);
    given.add(message);
  };
}
