import type { TableFormat } from '../pipelines/input/format.ts';
import { UsageError } from '../service/errors.ts';
import { containerOf } from './files/container.ts';
import { contentOf } from './files/content.ts';
import { headOf } from './files/peek.ts';
import type { Scratch } from './files/scratch.ts';
import type { StoredFile } from './files/stored-file.ts';
import { lenientDecoder, openText } from './files/text-encoding.ts';
import { type Binding, checkHeader, matchHeader } from './header.ts';
import { parquetBatches } from './parquet-rows.ts';
import type { Batches, Warn } from './rows.ts';
import { SAMPLE_BYTES, sniffText } from './sniff-text.ts';
import { textBatches } from './text-rows.ts';

/** A file whose format is known. */
export interface Table<Item> {
  readonly name: string;
  readonly binding: Binding<Item>;
  /** 0 if no row is a header. */
  readonly headerLine: number;
  readonly batches: Batches;
}

/** The start of a file's content, as UTF-8. Throws if it is packed in a way that is not read. */
export async function textHeadOf(file: StoredFile): Promise<Buffer> {
  const head = await headOf((await openText(contentOf(file))).chunks, SAMPLE_BYTES);
  const container = containerOf(head);
  if (container === undefined || container === 'parquet') return head;
  const cause =
    container === 'gzip' || container === 'zip' ? 'an archive within an archive' : `packed with ${container}`;
  throw new UsageError(`${file.name}: is ${cause}; unpack it first (gzip and zip are read as they are)`);
}

/** Undefined if the file resembles none of the formats. Throws if it is one of them but lacks columns. */
export async function openTable<Item>(
  file: StoredFile,
  head: Buffer,
  formats: readonly TableFormat<Item>[],
  scratch: Scratch,
  warn: Warn,
): Promise<Table<Item> | undefined> {
  if (containerOf(head) === 'parquet') return openParquet(file, formats, scratch);
  const { name } = file;
  const found = sniffText(head, name, formats);
  if (!found) return undefined;
  const options = { name, delimiter: found.delimiter, decode: lenientDecoder(name, warn) };
  const batches: Batches = (onProgress) => textBatches(contentOf(file, onProgress), options);
  return { name, binding: found.binding, headerLine: found.headerLine, batches };
}

async function openParquet<Item>(
  file: StoredFile,
  formats: readonly TableFormat<Item>[],
  scratch: Scratch,
): Promise<Table<Item> | undefined> {
  const { name } = file;
  const { ParquetFile } = await import('./files/parquet-file.ts');
  const isBare = file.path !== undefined && containerOf(await headOf(file.open(), 8)) === 'parquet';
  const path = isBare ? file.path : (await scratch.spool(contentOf(file), name)).path;
  const parquet = await ParquetFile.open(path, name);
  const names = parquet.columns.map((column) => column.name);
  const binding = matchHeader(names, formats);
  if (!binding) return undefined;
  checkHeader(binding, name);
  const wanted = new Set(Object.values(binding.at).map(({ index }) => index));
  return { name, binding, headerLine: 0, batches: (onProgress) => parquetBatches(parquet, wanted, onProgress) };
}
