import { crc32 } from 'node:zlib';
import type { Entry, ZipFile } from 'yauzl';
import { UsageError } from '../../service/errors.ts';
import { checkExpansion } from './content.ts';
import type { Scratch } from './scratch.ts';
import { type Archive, MAX_ENTRIES, printable, type StoredFile, unreadable } from './stored-file.ts';

const [STORED, DEFLATE] = [0, 8];
const OTHER_METHODS: Readonly<Record<number, string>> = {
  9: 'Deflate64, as Windows packs large files',
  12: 'bzip2',
  14: 'LZMA',
};

/** An archive's files by their paths within it. */
export async function zipEntries(
  path: string,
  { name: archiveName, packedBytes, folders }: Archive,
  scratch: Scratch,
): Promise<Map<string, StoredFile>> {
  const { default: yauzl } = await import('yauzl');
  const archive = { name: archiveName, packedBytes, folders };
  const files = new Map<string, StoredFile>();
  try {
    const zip = await yauzl.openPromise(path, { autoClose: false });
    scratch.onClose(() => zip.close());
    if (zip.entryCount > MAX_ENTRIES) throw new UsageError(`${archive.name}: holds more than ${MAX_ENTRIES} files`);
    let expandedBytes = 0;
    for await (const entry of zip.eachEntry()) {
      if (entry.fileName.endsWith('/')) continue;
      const name = `${archive.name}/${printable(entry.fileName)}`;
      if (entry.isEncrypted()) throw new UsageError(`${name}: is protected by a password; unpack it first`);
      if (entry.compressionMethod !== STORED && entry.compressionMethod !== DEFLATE) {
        const method = OTHER_METHODS[entry.compressionMethod] ?? `method ${entry.compressionMethod}`;
        throw new UsageError(`${name}: is zipped with ${method}, which is not read; unpack it first, as with \`7z x\``);
      }
      if (files.has(entry.fileName)) throw new UsageError(`${name}: is in the archive twice`);
      expandedBytes += entry.uncompressedSize;
      checkExpansion(archive.name, archive.packedBytes, expandedBytes);
      files.set(entry.fileName, {
        name,
        sizeBytes: entry.uncompressedSize,
        packedBytes: entry.compressedSize,
        wasFound: true,
        folders: [...archive.folders, ...entry.fileName.split('/').slice(0, -1)],
        entry: { archivePath: path, archive, name: entry.fileName },
        open: () => checkedBytes(zip, entry, name),
      });
    }
  } catch (error) {
    throw unreadable(archive.name, error, 'the zip archive is truncated or damaged');
  }
  return files;
}

/** yauzl checks an entry's size, but leaves its checksum to us. */
async function* checkedBytes(zip: ZipFile, entry: Entry, name: string): AsyncGenerator<Buffer> {
  let checksum = 0;
  for await (const chunk of await zip.openReadStreamPromise(entry)) {
    checksum = crc32(chunk, checksum);
    yield chunk;
  }
  if (checksum !== entry.crc32) throw new UsageError(`${name}: is damaged (its checksum is wrong)`);
}
