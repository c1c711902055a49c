import { expect, test } from 'vitest';
import { flights } from '../../libs/pipelines/flights/pipeline.ts';
import { tablesOf } from '../../libs/streams/detector.ts';
import { isSpellTable } from '../../libs/streams/spell-table.ts';
import { DAY_MS } from '../../libs/streams/time.ts';
import { readSettings } from '../../libs/topology/settings.ts';
import { isNews } from './news.ts';

const table = flights.jobs.flatMap(tablesOf).find(isSpellTable);
const { parameters } = readSettings({});
const feeds = new Map([
  ['flights/loud', { notifies: true, updatedAt: 0 }],
  ['flights/quiet', { notifies: false, updatedAt: 0 }],
]);
const at = (run, day) => ({ flights: { run, clock: day * DAY_MS } });
const NO_CLOCK = -Infinity;

/** Of a spell that ended on day 10. */
function judge({ type = 'opened', feed = 'live', writtenAt = 0, horizons = {}, clocks = horizons }) {
  const change = { type, row: { feed, ended_at: 10 * DAY_MS }, pipeline: flights, table, writtenAt };
  return isNews(change, { horizons, clocks, feeds, parameters });
}

test.each([
  ['the first spell of all', {}, true],
  ['growth', { type: 'grown' }, false],
  ['a spell of a feed that races weeks ahead', { horizons: at(0, 9), clocks: at(0, 40) }, true],
  ['a correction within a day', { type: 'withdrawn', horizons: at(0, 10.9) }, true],
  ['a replay of last week', { horizons: at(0, 17) }, false],
  ['a withdrawal of last week', { type: 'withdrawn', horizons: at(0, 17) }, false],
  ['a replay after the live feed has ended', { horizons: at(1, NO_CLOCK) }, false],
  ['a run that has just begun', { horizons: at(1, NO_CLOCK), clocks: at(1, 11) }, true],
  ['a run that began and ended between two looks', { horizons: at(1, NO_CLOCK), clocks: at(2, NO_CLOCK) }, true],
  ['a new run in an earlier month', { horizons: at(0, 90), clocks: at(1, 11) }, true],
  ['a backfill', { feed: 'quiet' }, false],
  ['a feed that nobody knows', { feed: 'other' }, false],
  ['a file sent with --notify', { feed: 'loud', horizons: at(0, 90) }, true],
  ['its removal next week', { type: 'withdrawn', feed: 'loud', writtenAt: 7 * DAY_MS }, false],
])('%s', (_name, situation, isTold) => {
  expect(judge(situation)).toBe(isTold);
});
