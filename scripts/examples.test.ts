import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import airlines from '../examples/airlines.ts';
import bikes from '../examples/bikes/bikes.ts';
import { MemoryStack } from '../libs/history/testing/memory-stack.ts';
import { PIPELINES } from '../libs/pipelines/index.ts';
import { withPlugin } from '../libs/topology/with-plugin.ts';

const linesOf = (name) =>
  readFileSync(new URL(`../examples/bikes/${name}`, import.meta.url), 'utf8')
    .trim()
    .split('\n');

test("a plug-in's pipeline has history: files join up, and removing one lowers a maximum", async ({
  onTestFinished,
}) => {
  const stack = new MemoryStack({}, withPlugin(PIPELINES, [bikes, airlines]));
  onTestFinished(() => stack[Symbol.dispose]());
  const [header, first, ...others] = linesOf('trips.csv');
  stack.write('first.csv', [header, first].join('\n'));
  stack.write('others.csv', [header, ...others].join('\n'));
  stack.write('stations.csv', linesOf('stations.csv').join('\n'));

  await stack.produce(['others.csv'], { references: { stations: 'stations.csv' } });
  expect(stack.rows('station_anomalies')).toEqual([]);
  await stack.produce(['first.csv']);
  expect(stack.rows('station_anomalies')).toMatchObject([{ station: 'Union Station', lost: 3 }]);
  expect(stack.rows('station_fares')[0]).toMatchObject({ station: 'Lake Shore', fares: 6.86, highest_fare: 4.24 });

  await stack.remove([stack.path('first.csv')]);
  expect(stack.rows('station_anomalies')).toEqual([]);
  expect(stack.rows('station_fares')[0]).toMatchObject({ station: 'Lake Shore', fares: 2.62, highest_fare: 2.62 });
});
