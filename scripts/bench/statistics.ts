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

export const WITH_EARLIER_JOBS = 'taxiway-earlier-jobs';

/** A subject and one of its figures. */
type Series = readonly [subject: string, figure: string];

function secondReleaseOver(figure: string, subject = 'taxiway'): readonly [Series, Series] {
  return [
    ['second-release', figure],
    [subject, figure],
  ];
}

function overSecondRelease(figure: string): readonly [Series, Series] {
  return [
    ['taxiway', figure],
    ['second-release', figure],
  ];
}

/** Dividend and divisor. More is better for a `speed`, and less for the others. */
const RATIOS: Record<string, readonly [Series, Series]> = {
  ...Object.fromEntries(
    ['flink', 'kafka-streams', 'flink-sql'].map((peer) => [
      `taxiway.speedAgainst.${peer}`,
      [
        ['taxiway', 'eventsPerSecond'],
        [peer, 'eventsPerSecond'],
      ],
    ]),
  ),
  'fileToMysql.speedWithEarlierJobs': secondReleaseOver('fileToMysql.seconds', WITH_EARLIER_JOBS),
  'fileToMysql.speedAgainstSecondRelease': secondReleaseOver('fileToMysql.seconds'),
  'run.speedAgainstSecondRelease': secondReleaseOver('run.seconds'),
  'run.speedAgainstDuckdb': [
    ['duckdb', 'run.seconds'],
    ['taxiway', 'run.seconds'],
  ],
  'removeMonth.speedAgainstSecondRelease': secondReleaseOver('history.removeMonthSeconds'),
  'latencyP99.overSecondRelease': overSecondRelease('latencyP99Ms'),
  'idleCpu.overSecondRelease': overSecondRelease('idleCpuPercent'),
  'startSeconds.overSecondRelease': overSecondRelease('start.seconds'),
  'latencyP99.withCorrectionsOverWithout': [
    ['taxiway', 'corrections.latencyP99Ms'],
    ['taxiway', 'latencyP99Ms'],
  ],
};

/**
 * For each round, Taxiway against the faster and the leaner tuned peer, and the other ratios, within that same round. The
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
  for (const [ratio, [dividend, divisor]] of Object.entries(RATIOS))
    pair(ratio, byRound(...dividend), byRound(...divisor));
  return rounds;
}
