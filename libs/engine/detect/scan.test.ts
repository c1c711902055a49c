import { expect, test } from 'vitest';
import { flights } from '../../pipelines/flights/pipeline.ts';
import { avro, HOUR_MS, MINUTE_MS, scanning } from '../../streams/index.ts';
import { departures } from '../../topology/testing/events.ts';
import { Scenario } from '../../topology/testing/scenario.ts';
import { base36 } from './finding-layout.ts';

const [FIRST] = departures('2015-01-15 06:00', 1, { feed: 'file' });
const at = (minutes) => FIRST.time + minutes * MINUTE_MS;
const departure = (tailNumber, minutes) => ({ ...FIRST, tailNumber, time: at(minutes) });

const table = {
  kind: 'reported',
  name: 'rested',
  topic: 'rested',
  doc: 'A plane that has not left for ten hours.',
  key: { tail: 'text', since: 'instant', feed: 'text' },
  values: { flights: 'integer' },
  migrations: [],
};

/** `looks` gets the key of each call. */
function restedPlanes(looks = []) {
  const job = {
    kind: 'detector',
    name: 'rested',
    tables: [table],
    views: [],
    parameters: [],
    itemShape: avro.record('Departure', '', { time: avro.double }),
    periodMs: MINUTE_MS,
    keyOf: ({ event }) => event.tailNumber,
    itemOf: ({ time }) => ({ time }),
    waitMs: () => 0,
    detect: scanning(({ key, count, columns, keep }, { throughMs }, _parameters, report) => {
      looks.push(key);
      const since = Array.from(columns.time)
        .slice(0, count)
        .reduce((a, b) => Math.max(a, b));
      if (throughMs < since + 10 * HOUR_MS) keep.fill(1);
      else report(table, { tail: key, since, flights: count });
      if (key === 'BAD') throw new TypeError('no such plane');
      return since + 10 * HOUR_MS;
    }),
  };
  const run = new Scenario({ TAXIWAY_PARTITIONS: '1' }, { pipeline: { ...flights, jobs: [job] } });
  const task = run.runtime.tasks.find(({ spec }) => spec.input.name.includes('flights-anomaly-detection'));
  run.mark('file', at(0));
  return { run, job, task };
}

test('a key is looked at only when it has new items, or when the time that it named has come', () => {
  const looks = [];
  const { run } = restedPlanes(looks);
  const looksUntil = (minutes, ...events) => {
    run.write(0, ...events);
    run.mark('file', at(minutes));
    run.drain();
    return looks.splice(0).sort();
  };
  expect(looksUntil(10, departure('A', 1), departure('B', 2))).toEqual(['A', 'B']);
  expect(looksUntil(20, departure('B', 25))).toEqual([]);
  expect(looksUntil(30)).toEqual(['B']);
  expect(looksUntil(600)).toEqual([]);
  expect(looksUntil(601)).toEqual(['A']);
  expect(looksUntil(Infinity)).toEqual(['B']);
  expect(run.rows('rested').map(({ tail, flights }) => `${tail} ${flights}`)).toEqual(['A 1', 'B 2']);
});

test('while a file loads, its steps are long, and what is used up within one never enters the changelog', () => {
  const { run, task } = restedPlanes();
  run.drain();
  const send = (minutes, ...events) => {
    run.write(0, ...events);
    run.mark('file', at(minutes));
    run.reader(0).process();
    run.reader(0).commit();
    task.process();
    return task.task.wantsLongerStep();
  };
  expect(send(10, departure('A', 1))).toBe(false);
  expect(send(700, departure('B', 690))).toBe(true);
  const keys = [...task.task.flush().changes.keys()];
  expect(keys.filter((key) => key.includes('/items/'))).toEqual(['rested/items/["file","B",0]']);
  expect(task.task.isAwaited()).toBe(true);
  expect(send(Infinity)).toBe(false);
  task.task.flush();
  expect(task.task.isAwaited()).toBe(false);
});

test('a key may have more items than the columns first have room for', () => {
  const { run } = restedPlanes();
  run.write(0, ...Array.from({ length: 17_000 }, (_, index) => departure('A', 1 + index / 1000)));
  run.mark('file', Infinity);
  run.drain();
  expect(run.rows('rested')).toMatchObject([{ flights: 17_000, since: at(17.999) }]);
});

test('a scan that throws loses the items of that key alone, with a record of it', () => {
  const { run } = restedPlanes();
  run.write(0, departure('BAD', 1), departure('A', 1));
  run.mark('file', at(10));
  run.drain();
  run.mark('file', Infinity);
  run.drain();
  expect(run.rows('rested').map(({ tail }) => tail)).toEqual(['A']);
  expect(run.records('rejected-records')).toMatchObject([{ reason: 'code-failed', origin: 'rested: BAD' }]);
});

test('called as any other `detect`, it returns the very items that the scan keeps', () => {
  const items = [{ time: 0 }, { time: 5 }];
  const detect = (throughMs) =>
    restedPlanes().job.detect({ key: 'A', labels: [], items }, { throughMs }, null, () => {});
  expect(detect(6).map((item) => items.indexOf(item))).toEqual([0, 1]);
  expect(detect(Infinity)).toEqual([]);
});

test.each([0, 35, 36, 36 ** 9 - 1, 36 ** 10, 2 ** 52 - 1])(
  'the hash %d is spelled as stored findings have it',
  (hash) => {
    expect(base36(hash)).toBe(hash.toString(36));
  },
);
