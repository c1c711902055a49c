import type { Column } from '../pipelines/input/cells.ts';
import type { TableFormat } from '../pipelines/input/format.ts';
import { textOf } from '../pipelines/input/other-fields.ts';
import { UsageError } from '../service/errors.ts';
import { containerOf } from './files/container.ts';
import { contentOf } from './files/content.ts';
import { whyForeign } from './files/foreign.ts';
import { headOf, peek } from './files/peek.ts';
import type { Scratch } from './files/scratch.ts';
import { SHEET_ROWS, type StoredFile } from './files/stored-file.ts';
import { lenientDecoder, openText } from './files/text-encoding.ts';
import { type FolderColumn, folderColumnsOf, withFolderColumns } from './folder-columns.ts';
import {
  type Binding,
  checkHeader,
  type HeaderMatch,
  keptColumnsOf,
  mainColumnsOf,
  matchHeader,
  type Naming,
} from './header.ts';
import { isEpochMs, jsonBatches, jsonSample, keysIn } from './json-rows.ts';
import type { KeptColumns } from './kept-columns.ts';
import { parquetBatches, parquetSample } from './parquet-rows.ts';
import type { Renames } from './renames.ts';
import type { Batches, Warn } from './rows.ts';
import { SAMPLE_BYTES, sniffText } from './sniff-text.ts';
import { textBatches } from './text-rows.ts';

interface Content<Item> {
  readonly binding: Binding<Item> | HeaderMatch<Item>;
  /** 0 if no row is a header. */
  readonly headerLine: number;
  readonly batches: Batches;
}

/** A file whose format is known. */
export interface Table<Item> extends Content<Item> {
  readonly name: string;
  readonly naming: Naming;
  /** Its cells cannot slip into another column, so the length of a row says nothing. */
  readonly isSheet: boolean;
  /** Those that the format makes use of. */
  readonly folderColumns: readonly FolderColumn[];
  /** Without them it would lack a column. */
  readonly needsFolders: boolean;
  /** Whether one of these formats could read it too. */
  fits(formats: readonly TableFormat<unknown>[]): boolean;
}

/** What is the same for all the files of one reading. */
export interface Opening {
  readonly scratch: Scratch;
  readonly warn: Warn;
  readonly renames?: Renames;
  readonly kept?: KeptColumns;
  /** The name of the zone from which the file's times were converted to UTC. */
  readonly writerZone?: string;
}

/** The start of a file's content, as UTF-8. Throws if it is packed in a way that is not read. */
export async function textHeadOf(file: StoredFile): Promise<Buffer> {
  const [start, content] = await peek(contentOf(file), SAMPLE_BYTES);
  // Binary kinds could pass for UTF-16.
  const head = await headOf(whyForeign(start) ? content : (await openText(content)).chunks, SAMPLE_BYTES);
  const container = containerOf(head);
  if (container === undefined || container === 'parquet') return head;
  const cause = ['7z', 'rar', 'lz4'].includes(container) ? `packed with ${container}` : 'an archive within an archive';
  throw new UsageError(
    `${file.name}: is ${cause}; unpack it first (gzip, bzip2, xz, zstd, zip and tar are read as they are)`,
  );
}

/** Undefined if the file resembles none of the formats. Throws if it is one of them but lacks columns. */
export async function openTable<Item>(
  file: StoredFile,
  head: Buffer,
  formats: readonly TableFormat<Item>[],
  opening: Opening,
): Promise<Table<Item> | undefined> {
  const { warn, renames, kept } = opening;
  const inFolders = folderColumnsOf(file.folders);
  const naming = { renames, kept, folderColumns: inFolders };
  const content =
    containerOf(head) === 'parquet'
      ? await openParquet(file, formats, naming, opening)
      : ((await openJsonLines(file, head, formats, naming, opening)) ??
        openDelimited(file, head, formats, naming, warn));
  if (!content) return undefined;
  const { binding } = content;
  const used = columnsUsed(binding, naming);
  return {
    ...content,
    name: file.name,
    naming,
    isSheet: file.isSheet ?? false,
    folderColumns: inFolders.filter(({ index }) => used.has(index)),
    needsFolders: 'names' in binding && matchHeader(binding.names, formats, { renames })?.lacks.length !== 0,
    fits: (others) =>
      'names' in binding
        ? matchHeader(binding.names, others, naming)?.lacks.length === 0
        : sniffText(head, file.name, others, naming) !== undefined,
    batches: withFolderColumns(content.batches, inFolders),
  };
}

function columnsUsed(binding: Binding<unknown>, naming: Naming): Set<number> {
  const columns: Column[] = [...Object.values(binding.at), ...keptColumnsOf(binding, naming)];
  return new Set(columns.map(({ index }) => index));
}

function openDelimited<Item>(
  file: StoredFile,
  head: Buffer,
  formats: readonly TableFormat<Item>[],
  naming: Naming,
  warn: Warn,
): Content<Item> | undefined {
  const { name } = file;
  const found = looksLikeJson(head) ? undefined : sniffText(head, name, formats, naming);
  if (!found) return undefined;
  const options = { name, delimiter: found.delimiter, decode: lenientDecoder(name, warn) };
  async function* batches(onProgress?: (fraction: number) => void): ReturnType<Batches> {
    let lastLine = 0;
    for await (const rows of textBatches(contentOf(file, onProgress), options)) {
      yield rows;
      lastLine = rows.line;
    }
    if (file.isSheet && lastLine === SHEET_ROWS) {
      warn(`${name}: is full to its last row; if it was made from a longer file, Excel has dropped the rest`);
    }
  }
  return { binding: found.binding, headerLine: found.headerLine, batches };
}

export function looksLikeJson(head: Buffer): boolean {
  return /^\s*(?:\[\s*)?\{\s*"/.test(head.toString('latin1', 0, 1024));
}

async function openJsonLines<Item>(
  file: StoredFile,
  head: Buffer,
  formats: readonly TableFormat<Item>[],
  naming: Naming,
  { warn, writerZone }: Opening,
): Promise<Content<Item> | undefined> {
  const { name } = file;
  const sample = jsonSample(head);
  if (sample.length === 0) return undefined;
  const decode = lenientDecoder(name, warn);
  const keys = await keysIn({ name, decode, chunks: contentOf(file) });
  const binding = matchHeader(keys, formats, naming);
  if (!binding) return undefined;
  checkHeader(
    binding,
    name,
    sample.map((row) => keys.map((key) => textOf(row[key]))),
  );
  const counted = mainColumnsOf(binding).find(({ index }) => sample.some((row) => isEpochMs(row[keys[index] ?? ''])));
  if (counted && !writerZone) warn(`${name}: ${countedTimes(counted.name, 'is in milliseconds')}`);
  const batches: Batches = (onProgress) => jsonBatches({ name, decode, chunks: contentOf(file, onProgress) }, keys);
  return { binding, headerLine: 0, batches };
}

export function countedTimes(column: string, what: string): string {
  return `${column} ${what} since 1970, which is read as local time, as pandas writes it; for true instants, name their zone with --writer-zone`;
}

async function openParquet<Item>(
  file: StoredFile,
  formats: readonly TableFormat<Item>[],
  naming: Naming,
  { scratch, warn, writerZone }: Opening,
): Promise<Content<Item> | undefined> {
  const { name } = file;
  const { ParquetFile } = await import('./files/parquet-file.ts');
  const isBare = file.path !== undefined && containerOf(await headOf(file.open(), 8)) === 'parquet';
  const path = isBare ? file.path : (await scratch.spool(contentOf(file), name)).path;
  const parquet = await ParquetFile.open(path, name);
  const names = parquet.columns.map((column) => column.name);
  const binding = matchHeader(names, formats, naming);
  if (!binding) return undefined;
  checkHeader(binding, name, binding.lacks.length > 0 ? await parquetSample(parquet) : []);
  if (parquet.isBySpark && !writerZone && mainColumnsOf(binding).some(({ index }) => parquet.columns[index]?.isInUtc)) {
    warn(
      `${name}: was written by Spark, which shifts times to UTC from the zone of its machine. They are read as they stand; if that zone was not UTC, name it, as in --writer-zone America/Los_Angeles`,
    );
  }
  const wanted = columnsUsed(binding, naming);
  return { binding, headerLine: 0, batches: (onProgress) => parquetBatches(parquet, wanted, onProgress) };
}
