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
    { 'taxiway.speed': 0.5, 'taxiway.memory': 3 },
    { 'taxiway.speed': 2, 'taxiway.memory': 4 },
  ]);
});
