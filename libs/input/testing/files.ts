import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { crc32, deflateRawSync } from 'node:zlib';
import tar from 'tar-stream';
import { onTestFinished } from 'vitest';

type Files = Record<string, string | Buffer>;

/** A folder of these files, removed when the test ends. */
export function folderOf(files: Files) {
  const folder = mkdtempSync(join(tmpdir(), 'taxiway-test-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

export function fileOf(content: string | Buffer) {
  return join(folderOf({ input: content }), 'input');
}

/** One of the files that samples/make.py writes. */
export function sample(name: string) {
  return readFileSync(new URL(`samples/${name}`, import.meta.url));
}

/** `change` may falsify what the archive says of an entry. */
export function zipOf(files: Files, change: { checksum?: number; size?: number; method?: number } = {}) {
  const bodies: Buffer[] = [];
  const directory: Buffer[] = [];
  for (const [path, content] of Object.entries(files)) {
    const [name, data] = [Buffer.from(path), deflateRawSync(content)];
    const checksum = change.checksum ?? crc32(content);
    const size = change.size ?? Buffer.byteLength(content);
    const facts = [u16(20, 0x800, change.method ?? 8, 0, 0), u32(checksum, data.length, size), u16(name.length, 0)];
    directory.push(u32(0x02014b50), u16(20), ...facts, u16(0, 0, 0), u32(0, Buffer.concat(bodies).length), name);
    bodies.push(u32(0x04034b50), ...facts, name, data);
  }
  const [body, index, count] = [Buffer.concat(bodies), Buffer.concat(directory), Object.keys(files).length];
  return Buffer.concat([body, index, u32(0x06054b50), u16(0, 0, count, count), u32(index.length, body.length), u16(0)]);
}

const u16 = (...values: number[]) => Buffer.from(Uint16Array.from(values).buffer);
const u32 = (...values: number[]) => Buffer.from(Uint32Array.from(values).buffer);

/** An entry is a file's content, or a header's other fields. */
export async function tarOf(entries: [name: string, content: string | Buffer | object][]) {
  const archive = tar.pack();
  for (const [name, content] of entries) {
    const isFile = typeof content === 'string' || Buffer.isBuffer(content);
    archive.entry({ name, mtime: new Date(0), ...(isFile ? {} : content) }, isFile ? content : '');
  }
  archive.finalize();
  return buffer(archive as AsyncIterable<Buffer>);
}
