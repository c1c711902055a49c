import { createRequire } from 'node:module';
import { nameKey } from '../pipelines/input/format.ts';

const MAX_NAMED = 3;
/** As a share of the longer name's letters. */
const MAX_DIFFERENCE = 0.67;

/** The few candidates that are spelled most like one of the wanted names, the nearest first. */
export function nearestNames(wanted: readonly string[], candidates: readonly string[]): string[] {
  const { distance }: typeof import('fastest-levenshtein') = createRequire(import.meta.url)('fastest-levenshtein');
  const difference = (a: string, b: string): number => {
    const share = distance(a, b) / Math.max(a.length, b.length, 1);
    return Math.min(a.length, b.length) > 2 && (a.includes(b) || b.includes(a)) ? share / 2 : share;
  };
  return [...new Set(candidates)]
    .map((name) => ({ name, by: Math.min(...wanted.map((one) => difference(nameKey(one), nameKey(name)))) }))
    .filter(({ by }) => by <= MAX_DIFFERENCE)
    .sort((a, b) => a.by - b.by)
    .slice(0, MAX_NAMED)
    .map(({ name }) => name);
}
