import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { realFile } from './real-data.ts';

/** The flights of January 2008, as CSV. */
export const january = () => gunzipSync(readFileSync(realFile('flights/2008-01.csv.gz'))).toString();

/** Out of order, and cut in the nights of storms. */
export function piecesOfJanuary() {
  const [header, ...lines] = january().trimEnd().split('\n');
  const column = header.split(',').findIndex((name) => /dayofmonth/i.test(name));
  const dayOf = (line) => Number(line.split(',', column + 1)[column]);
  const between = (first, last) =>
    [header, ...lines.filter((line) => dayOf(line) >= first && dayOf(line) <= last)].join('\n');
  return [between(22, 29), between(1, 16), between(30, 31), between(17, 21)];
}
