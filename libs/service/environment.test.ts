import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, it } from 'vitest';
import { choice, duration, parseValue, readVariable, wholeNumber } from './environment.ts';

const folder = mkdtempSync(join(tmpdir(), 'taxiway-test-'));
afterAll(() => rmSync(folder, { recursive: true }));

it.each([
  [' pass word \n', ' pass word '],
  ['windows\r\n', 'windows'],
  ['two\nlines', 'two\nlines'],
  ['\n', undefined],
])('reads a file of %j as %j', (content, value) => {
  writeFileSync(join(folder, 'secret'), content);
  expect(readVariable({ SECRET_FILE: join(folder, 'secret') }, 'SECRET')).toBe(value);
});

it('refuses a value beside a file, and repeats neither', () => {
  expect(() => readVariable({ SECRET: 'a', SECRET_FILE: 'b' }, 'SECRET')).toThrow(
    /^Both SECRET and SECRET_FILE are set; keep one.$/,
  );
  expect(() => readVariable({ SECRET_FILE: join(folder, 'hunter2') }, 'SECRET')).toThrow(
    /^Cannot read the file that SECRET_FILE names \(ENOENT\).$/,
  );
});

it('reads numbers, choices and durations', () => {
  expect(parseValue(wholeNumber(1, 9), ' 9 ', 'N')).toBe(9);
  expect(parseValue(choice('A', 'C'), 'c', 'MODE')).toBe('C');
  expect(['500ms', '5m', '1d'].map((text) => parseValue(duration, text, 'D'))).toEqual([500, 300_000, 86_400_000]);
});

it.each(['', '0', '10', '1.5', '-1', '1e0', '0x1'])('refuses %j as a number from 1 to 9', (text) => {
  expect(() => parseValue(wholeNumber(1, 9), text, 'N')).toThrow(
    `N must be a whole number from 1 to 9, not "${text}".`,
  );
});
