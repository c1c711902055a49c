import { PassThrough, Readable } from 'node:stream';
import { expect, it } from 'vitest';
import { readLines } from './read-lines.ts';

it('gives each line as soon as it is whole', async () => {
  const stream = new PassThrough();
  const lines = readLines(stream, expect.unreachable);
  stream.write('first\n\nsec');
  expect((await lines.next()).value).toMatchObject([{ line: 1, text: 'first' }]);
  stream.end('ond');
  expect((await lines.next()).value).toMatchObject([{ line: 3, text: 'second' }]);
  expect((await lines.next()).done).toBe(true);
});

it.each(['utf8', 'utf16le'] as const)('joins %s characters that arrive a byte at a time', async (encoding) => {
  const bytes = [...Buffer.from('\ufeffé𝒜\r\nb', encoding)].map((byte) => Buffer.of(byte));
  const texts: string[] = [];
  for await (const lines of readLines(Readable.from(bytes), expect.unreachable))
    texts.push(...lines.map((l) => l.text));
  expect(texts).toEqual(['é𝒜', 'b']);
});

it('stops at a line that never ends', async () => {
  async function* endless() {
    for (;;) yield Buffer.alloc(65_536, 'x');
  }
  await expect(readLines(endless(), expect.unreachable).next()).rejects.toThrow('standard input: line 1 is longer');
});
