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

/**
 * For each round, Taxiway against the faster and the leaner peer of that same round. The machine's speed drifts, so the
 * median of these says more than the ratio of two medians.
 */
export function pairedRatios(runs: ReadonlyMap<string, readonly Figures[]>): Figures[] {
  const peers = ['flink', 'kafka-streams'].flatMap((peer) => (runs.has(peer) ? [runs.get(peer) ?? []] : []));
  return (peers[0] ?? []).map((_, round) => {
    const ofPeers = (figure: string): number[] => peers.flatMap((rounds) => rounds[round]?.[figure] ?? []);
    const ratios: Figures = {};
    for (const engine of ['taxiway', 'taxiway-single']) {
      const { eventsPerSecond, peakRssMb = 0 } =
        runs.get(engine)?.filter((run) => 'eventsPerSecond' in run)[round] ?? {};
      if (eventsPerSecond === undefined) continue;
      ratios[`${engine}.speed`] = eventsPerSecond / Math.max(...ofPeers('eventsPerSecond'));
      ratios[`${engine}.memory`] = peakRssMb / Math.min(...ofPeers('peakRssMb'));
    }
    return ratios;
  });
}
