import { execFile, execFileSync } from 'node:child_process';
import { readdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { MAX_LINE_BYTES } from '../pipelines/input/csv-row.ts';
import { UsageError } from '../service/errors.ts';
import { Rejection } from '../streams/rejection.ts';
import { type NamedSource, openInput } from './open-input.ts';
import { fileOf, folderOf, zipOf } from './testing/files.ts';
import { FLIGHT_HEADER, pipelines, read, readPath, TRIP_HEADER, taxi } from './testing/read.ts';

const FLIGHTS = `${FLIGHT_HEADER}\n2015-01-15,JFK,BOS,900,0,1000,0,0,0\n`;
const TRIPS = `${TRIP_HEADER}\n2019-01-15 10:00:00,2019-01-15 10:10:00,1,4,7\n`;
const MANY_FLIGHTS =
  FLIGHTS + Array.from({ length: 30_000 }, (_, n) => `2015-01-15,JFK,BOS,900,${n},1000,,0,0\n`).join('');

describe('openInput', () => {
  it('finds the same content, with the same digest, however it is packed', async () => {
    const packed = [gzipSync(MANY_FLIGHTS), zipOf({ a: MANY_FLIGHTS }), zipOf({ a: gzipSync(MANY_FLIGHTS) })];
    const { times, digests } = await read(MANY_FLIGHTS);
    expect(times).toHaveLength(30_002);
    for (const content of packed) expect(await read(content)).toMatchObject({ times, digests });
    expect((await read(FLIGHTS)).digests).not.toEqual(digests);
  });

  it('takes a folder in order of name, skipping by-products and warning of other files', async () => {
    const folder = folderOf({
      'b/part-1': TRIPS,
      'b/part-0': FLIGHTS,
      'b/part-2': '',
      'b/_SUCCESS': 'ok',
      'b/.part-0.crc': 'crc',
      'a.zip': zipOf({ 'x.csv': FLIGHTS, 'readme.html': 'Year,Month,Origin', '__MACOSX/x.csv': 'fork' }),
      'notes.xlsx': zipOf({ '[Content_Types].xml': '' }),
      'zones.csv': 'LocationID,Borough\n1,EWR\n',
    });
    symlinkSync(folder, join(folder, 'loop'));
    const { names, warnings } = await readPath(folder);
    expect(names).toEqual(['/a.zip/x.csv', '/b/part-0', '/b/part-1']);
    expect(warnings).toEqual(
      [/readme.html/, /notes.xlsx.*save it as CSV/, /zones.csv.*--zones/].map((text) => expect.stringMatching(text)),
    );
  });

  it('reads a pipe as often as asked, and removes its copy at the end', async () => {
    const [source, temporary] = [fileOf(gzipSync(FLIGHTS)), folderOf({})];
    const pipe = `${source}.pipe`;
    execFileSync('mkfifo', [pipe]);
    execFile('cp', [source, pipe]);
    vi.stubEnv('TMPDIR', temporary);
    onTestFinished(() => void vi.unstubAllEnvs());
    const input = await openInput([pipe], pipelines, { warn: expect.unreachable });
    const digests = [await input.files[0]?.digest(), await input.files[0]?.digest()];
    expect(readdirSync(temporary)).toHaveLength(1);
    await input.close();
    expect(readdirSync(temporary)).toEqual([]);
    expect(digests).toEqual(Array(2).fill((await read(FLIGHTS)).digests[0]));
  });

  it.each<[string, () => string, string]>([
    ['a missing path', () => join(folderOf({}), 'nothing'), 'no such file'],
    ['an empty file', () => fileOf(''), 'is empty'],
    ['a folder with nothing usable', () => folderOf({ _SUCCESS: '', 'a.txt': 'hello' }), 'holds no usable file'],
    ['a folder in which one table lacks columns', () => folderOf({ a: FLIGHTS, b: 'Year,Origin,Dest' }), 'lacks'],
    ['an unknown table', () => fileOf('a,b,c\n1,2,3\n'), 'is in no known format'],
    ['a gzip cut near its start', () => fileOf(gzipSync(FLIGHTS).subarray(0, 30)), 'truncated'],
    ['a gzip cut near its end', () => fileOf(gzipSync(MANY_FLIGHTS).subarray(0, -20)), 'truncated'],
    ['a truncated zip', () => fileOf(zipOf({ a: FLIGHTS }).subarray(0, -30)), 'truncated'],
    ['a zip with a wrong checksum', () => fileOf(zipOf({ a: MANY_FLIGHTS }, { checksum: 1 })), 'checksum'],
    ['a zip that understates a size', () => fileOf(zipOf({ a: MANY_FLIGHTS }, { size: 500_000 })), 'too many bytes'],
    ['a zip that expands without measure', () => fileOf(zipOf({ a: FLIGHTS }, { size: 2 ** 31 })), 'expands'],
    ['a gzip that does', () => fileOf(gzipBomb()), 'expands'],
    ['7z', () => fileOf(Buffer.from('377abcaf271c0004', 'hex')), 'packed with 7z; unpack it first'],
    ['a zip in a zip', () => fileOf(zipOf({ a: zipOf({ b: FLIGHTS }) })), 'archive within an archive'],
    ['an old workbook', () => fileOf(Buffer.from('d0cf11e0a1b11ae1', 'hex')), 'save it as .xlsx or CSV'],
    ['an endless line', () => fileOf(FLIGHTS + 'x'.repeat(MAX_LINE_BYTES + 1)), 'line 3 is longer than 2 MiB'],
    ['too many fields', () => fileOf(`${FLIGHT_HEADER}${',x'.repeat(1000)}\n`), 'more than 1000 fields'],
  ])('refuses %s', async (_, makePath, message) => {
    const path = makePath();
    const error = await readPath(path).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(UsageError);
    expect(error.message).toContain(path);
    expect(error.message).toContain(message);
  });

  it("refuses another pipeline's file when one is chosen", async () => {
    await expect(read(FLIGHTS, { pipeline: taxi })).rejects.toThrow('input for the flights pipeline, not for taxi');
  });

  it('reads any text by line for a chosen pipeline that has no formats', async () => {
    const parseLine = (line: string) => {
      if (line === 'bad') throw new Rejection('bad-value', line);
      return { event: { time: 0, feed: '', mark: null, line }, reading: 0 };
    };
    const pipeline: NamedSource = { name: 'text', source: { lookup: () => undefined, parseLine } };
    const { events, rejected } = await read('"one, two\r\n\nbad\nthree"', { pipeline });
    expect(events).toMatchObject([{ line: '"one, two' }, { line: 'three"' }]);
    expect(rejected).toMatchObject([{ line: 3, bytes: Buffer.from('bad') }]);
    await expect(read(Buffer.from([1, 0, 0, 2]), { pipeline })).rejects.toThrow('is not text');
  });
});

function gzipBomb() {
  return Buffer.concat([gzipSync(FLIGHTS), ...Array(300).fill(gzipSync('\n'.repeat(2 ** 20)))]);
}
