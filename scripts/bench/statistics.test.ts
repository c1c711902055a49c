import { expect, test } from 'vitest';
import { pairedRatios } from './statistics.ts';

test('each round is compared with the faster and the leaner peer of that round', () => {
  const run = (eventsPerSecond, peakRssMb) => ({ eventsPerSecond, peakRssMb });
  const runs = new Map([
    ['taxiway', [run(100, 600), { latencyP99Ms: 200 }, run(300, 400)]],
    ['flink', [run(200, 300), run(100, 100)]],
    ['kafka-streams', [run(50, 200), run(150, 200)]],
  ]);
  expect(pairedRatios(runs)).toEqual([
    {
      'taxiway.speed': 0.5,
      'taxiway.memory': 3,
      'taxiway.speedAgainst.flink': 0.5,
      'taxiway.speedAgainst.kafka-streams': 2,
    },
    {
      'taxiway.speed': 2,
      'taxiway.memory': 4,
      'taxiway.speedAgainst.flink': 3,
      'taxiway.speedAgainst.kafka-streams': 2,
    },
  ]);
});

test('the yardsticks are paired by round, whichever other parts ran between', () => {
  const load = (seconds) => ({ 'fileToMysql.seconds': seconds });
  const run = (seconds) => ({ 'run.seconds': seconds });
  const runs = new Map([
    ['taxiway', [{ eventsPerSecond: 100, peakRssMb: 600 }, load(10), run(4), load(20), run(2)]],
    ['second-release', [load(30), run(16), load(40), run(20)]],
    ['duckdb', [run(2), run(3)]],
  ]);
  expect(pairedRatios(runs)).toEqual([
    { 'fileToMysql.speedAgainstSecondRelease': 3, 'run.speedAgainstSecondRelease': 4, 'run.speedAgainstDuckdb': 0.5 },
    { 'fileToMysql.speedAgainstSecondRelease': 2, 'run.speedAgainstSecondRelease': 10, 'run.speedAgainstDuckdb': 1.5 },
  ]);
});

test('with nothing to compare with, there are no ratios', () => {
  expect(pairedRatios(new Map([['taxiway', [{ eventsPerSecond: 100, peakRssMb: 600, 'run.seconds': 4 }]]]))).toEqual(
    [],
  );
});
