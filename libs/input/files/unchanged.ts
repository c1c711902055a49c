/** A file is read more than once: for its format, its digest and its rows. All must be of the same content. */
import type { Stats } from 'node:fs';
import { stat } from 'node:fs/promises';
import { UsageError } from '../../service/errors.ts';
import type { StoredFile } from './stored-file.ts';

export function stampOf({ size, mtimeMs }: Stats): string {
  return `${size} ${mtimeMs}`;
}

/** Throws `UsageError` if the file is no longer as it was found, whatever `work` came to. */
export async function whileUnchanged<T>({ name, foundAs }: StoredFile, work: Promise<T>): Promise<T> {
  await Promise.allSettled([work]);
  if (foundAs && (await stat(foundAs.path).then(stampOf, () => '')) !== foundAs.stamp) {
    throw new UsageError(`${name}: changed while it was read, so nothing of it was sent. Send it once it is complete.`);
  }
  return work;
}
