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
