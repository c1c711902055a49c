import { createHash } from 'node:crypto';
import type { EventSource } from '../pipelines/event-source.ts';
import { nameKey } from '../pipelines/input/format.ts';
import { quote } from '../pipelines/input/values.ts';
import type { FeedEvent } from '../streams/feed.ts';
import { TimeZone } from '../streams/time-zone.ts';
import { type Address, addressOf } from './files/address.ts';
import { digestOf } from './files/content.ts';
import { whyForeign } from './files/foreign.ts';
import type { Scratch } from './files/scratch.ts';
import type { StoredFile } from './files/stored-file.ts';
import { whileUnchanged } from './files/unchanged.ts';
import { keptColumnsOf, mainColumnsOf } from './header.ts';
import { jsonSample } from './json-rows.ts';
import type { KeptColumns } from './kept-columns.ts';
import { type NamedSource, referenceTablesOf } from './named-source.ts';
import { looksLikeJson, type Opening, openTable, type Table } from './open-table.ts';
import { isText, readText, textColumnFormat } from './plain-text.ts';
import { holdsReference } from './read-reference.ts';
import { type ItemSink, readTable } from './read-table.ts';
import { readingOptionsOf } from './reading-options.ts';
import type { Renames } from './renames.ts';
import type { Warn } from './rows.ts';

export type RowSink = ItemSink<FeedEvent>;

export interface InputFile<P> {
  readonly name: string;
  readonly pipeline: P;
  /** The other pipelines that could read it. */
  readonly rivals?: readonly P[];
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
export interface FileRecipe extends Pick<InputOptions<unknown>, 'textColumn' | 'ignoresOffsets' | 'writerZone'> {
  readonly address: Address;
  readonly pipelineName: string;
  readonly columns: readonly string[] | undefined;
  readonly keptNames: readonly string[] | undefined;
}

export interface InputOptions<P> {
  /** Each of these takes every file that it can read, or any text if it has no formats. Without any, the best fit does. */
  readonly chosen?: readonly P[];
  readonly renames?: Renames;
  readonly kept?: KeptColumns;
  /** For a pipeline that takes any text: the one column of a table to read. */
  readonly textColumn?: string;
  readonly ignoresOffsets?: boolean;
  readonly writerZone?: string;
  /** Each warning is given once, however often a file is read. */
  warn(message: string): void;
}

/** These may well list the columns, and so pass for a table. */
const DOCUMENTATION = /\/readme[^/]*$|\.(?:html?|md|pdf)$/i;

type Reader<P> = Omit<InputFile<P>, 'name' | 'sizeBytes' | 'headHash'>;

/** Gives a string to say why the file is of no use. */
export async function openFile<P extends NamedSource>(
  file: StoredFile,
  head: Buffer,
  chosen: P | undefined,
  pipelines: readonly P[],
  options: InputOptions<P>,
  opening: Opening,
): Promise<InputFile<P> | string> {
  const { renames, kept, textColumn, ignoresOffsets, writerZone } = options;
  const reader =
    chosen && !chosen.source.formats?.length
      ? await textReader(file, head, chosen, textColumn, opening)
      : await tableReader(file, head, chosen, pipelines, options, opening);
  if (typeof reader === 'string') return reader;
  const address = await addressOf(file, head);
  const recipe = address && {
    address,
    pipelineName: reader.pipeline.name,
    columns: renames?.texts,
    keptNames: kept?.names,
    textColumn,
    ignoresOffsets,
    writerZone,
  };
  const headHash = createHash('sha256').update(head).digest('hex');
  return {
    name: file.name,
    sizeBytes: file.sizeBytes,
    headHash,
    portable: recipe && { recipe, warn: opening.warn },
    ...reader,
    digest: () => whileUnchanged(file, reader.digest()),
    read: (lookup, sink, writtenAt) => whileUnchanged(file, reader.read(lookup, sink, writtenAt)),
  };
}

async function tableReader<P extends NamedSource>(
  file: StoredFile,
  head: Buffer,
  chosen: P | undefined,
  pipelines: readonly P[],
  { ignoresOffsets, writerZone: zoneName }: InputOptions<P>,
  opening: Opening,
): Promise<Reader<P> | string> {
  if (file.wasFound && !file.isSheet && DOCUMENTATION.test(file.name)) return 'is documentation';
  const foreign = whyForeign(head);
  if (foreign) return foreign;
  const allFormats = pipelines.flatMap(({ source }) => source.formats ?? []);
  const own = chosen && (await openTable(file, head, chosen.source.formats ?? [], opening));
  const table = own ?? (await openTable(file, head, allFormats, opening));
  const pipeline = own
    ? chosen
    : table && pipelines.find(({ source }) => source.formats?.includes(table.binding.format));
  if (!table || !pipeline) return whyUnknown(file, head, pipelines, opening.scratch);
  if (chosen && pipeline !== chosen) return `is input for the ${pipeline.name} pipeline, not for ${chosen.name}`;
  const formats = pipeline.source.formats ?? [];
  const flags = [
    ...(opening.renames?.flags() ?? []),
    ...(ignoresOffsets ? ['--ignore-offsets'] : []),
    ...(zoneName ? [`--writer-zone ${zoneName}`] : []),
  ];
  const writerZone = zoneName ? TimeZone.named(zoneName) : undefined;
  return {
    pipeline,
    rivals: pipelines.filter((other) => !chosen && other !== pipeline && table.fits(other.source.formats ?? [])),
    ...identityOf(file, table, pipeline.source, flags),
    read: (lookup, sink) =>
      readTable(table, { formats, lookup, isLoose: false, ignoresOffsets, writerZone }, sink, opening.warn),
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
