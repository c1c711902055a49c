import type { Figures } from './engines.ts';

export interface Summary {
  readonly median: Figures;
  /** The least and the most of each figure. */
  readonly spread: Record<string, readonly [number, number]>;
}

/** By nearest rank. */
export function percentile(values: readonly number[], fraction: number): number {
  return values.toSorted((a, b) => a - b)[Math.max(Math.ceil(fraction * values.length) - 1, 0)] ?? Number.NaN;
}

/** A figure need not be in every run. */
export function summarise(runs: readonly Figures[]): Summary {
  const names = [...new Set(runs.flatMap(Object.keys))];
  const valuesOf = (name: string): number[] =>
    runs.flatMap((run) => run[name] ?? []).map((value) => Number(value.toPrecision(3)));
  return {
    median: Object.fromEntries(names.map((name) => [name, percentile(valuesOf(name), 0.5)])),
    spread: Object.fromEntries(names.map((name) => [name, [Math.min(...valuesOf(name)), Math.max(...valuesOf(name))]])),
  };
}

type Runs = ReadonlyMap<string, readonly Figures[]>;

/** Each is the yardstick's seconds over Taxiway's, so more is better, as with the speed against the peers. */
const YARDSTICKS = [
  { ratio: 'fileToMysql.speedAgainstFirstRelease', subject: 'first-release', figure: 'fileToMysql.seconds' },
  { ratio: 'run.speedAgainstFirstRelease', subject: 'first-release', figure: 'run.seconds' },
  { ratio: 'run.speedAgainstDuckdb', subject: 'duckdb', figure: 'run.seconds' },
];

/**
 * For each round, Taxiway against the faster and the leaner peer, and against the yardsticks, of that same round. The
 * machine's speed drifts, so the median of these says more than the ratio of two medians.
 */
export function pairedRatios(runs: Runs): Figures[] {
  const byRound = (subject: string, figure: string): number[] =>
    (runs.get(subject) ?? []).flatMap((run) => run[figure] ?? []);
  const ofBestPeer = (figure: string, best: (...values: number[]) => number): number[] => {
    const peers = ['flink', 'kafka-streams'].map((peer) => byRound(peer, figure)).filter(({ length }) => length > 0);
    return (peers[0] ?? []).map((_, round) => best(...peers.flatMap((values) => values[round] ?? [])));
  };
  const rounds: Figures[] = [];
  const pair = (ratio: string, dividends: readonly number[], divisors: readonly number[]): void => {
    for (const [round, dividend] of dividends.entries()) {
      const divisor = divisors[round];
      if (divisor !== undefined) rounds[round] = { ...rounds[round], [ratio]: dividend / divisor };
    }
  };
  for (const engine of ['taxiway', 'taxiway-single']) {
    pair(`${engine}.speed`, byRound(engine, 'eventsPerSecond'), ofBestPeer('eventsPerSecond', Math.max));
    pair(`${engine}.memory`, byRound(engine, 'peakRssMb'), ofBestPeer('peakRssMb', Math.min));
  }
  for (const { ratio, subject, figure } of YARDSTICKS)
    pair(ratio, byRound(subject, figure), byRound('taxiway', figure));
  return rounds;
}
