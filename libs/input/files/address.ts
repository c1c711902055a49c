/** How another thread finds a file. */
import { UsageError } from '../../service/errors.ts';
import { containerOf, SIGNATURE_BYTES } from './container.ts';
import { headOf } from './peek.ts';
import type { Scratch } from './scratch.ts';
import { diskFile, type StoredFile } from './stored-file.ts';
import { zipEntries } from './zip.ts';

export type Address = Omit<StoredFile, 'open'>;

/**
 * Only of text, plain or in gzip or zip: several of the other kinds at once would take too much memory.
 * `head` is the start of the content.
 */
export async function addressOf(file: StoredFile, head: Buffer): Promise<Address | undefined> {
  const { open, ...address } = file;
  if (file.isSheet || containerOf(head) !== undefined) return undefined;
  const packing = containerOf(await headOf(open(), SIGNATURE_BYTES));
  return packing === undefined || packing === 'gzip' ? address : undefined;
}

export async function fileAt(address: Address, scratch: Scratch): Promise<StoredFile> {
  const { path, entry, name, sizeBytes, wasFound } = address;
  const found = entry
    ? (await zipEntries(entry.archivePath, entry.archive, scratch)).get(entry.name)
    : diskFile(path as string, name, sizeBytes, wasFound);
  if (!found) throw new UsageError(`${name}: is no longer in its archive`);
  return { ...address, open: found.open };
}
