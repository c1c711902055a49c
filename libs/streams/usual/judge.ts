import type { ParameterValues } from '../parameter.ts';
import type { Hearing, Judge } from '../spell-table.ts';
import type { Row } from '../table.ts';
import { DAY_MS } from '../time.ts';
import { Coverage, LONGEST_LULL_MS, WEEKS } from './coverage.ts';
import type { Grid } from './grid.ts';

/** With fewer, one holiday would set what is usual. */
const FEWEST_WEEKS = 3;

/** Amounts are whole numbers of the measure's smallest unit. */
export interface Rule {
  isUnusual(amount: number, usual: number, parameters: ParameterValues): boolean;
  pieceOf(key: string, index: number, amount: number, usual: number): Row;
}

/** Sets each covered window of each key against the median of the same window in the covered weeks before. */
export function judgeOf(grid: Grid, rule: Rule): Judge {
  const coverages = new WeakMap<Hearing, Coverage>();
  const coverageOf = (hearing: Hearing): Coverage => {
    const coverage = coverages.get(hearing) ?? new Coverage(grid, hearing);
    coverages.set(hearing, coverage);
    return coverage;
  };
  const afterMs = LONGEST_LULL_MS + grid.lengthMs;
  return {
    // Whether the earliest week is covered depends on the weeks before that.
    beforeMs: 2 * 7 * WEEKS * DAY_MS + afterMs + DAY_MS,
    afterMs,
    troubleIn(fromMs, toMs, hearing) {
      const coverage = coverageOf(hearing);
      const amountsOf = (index: number): Map<string, number> =>
        new Map(JSON.parse(coverage.readingOf(index)?.amounts ?? '[]'));
      const pieces: Row[] = [];
      for (let index = grid.indexAt(fromMs - 1) + 1; grid.startOf(index) < toMs; index++) {
        if (!coverage.has(index)) continue;
        const weeks = coverage.peersOf(index).filter((peer) => coverage.has(peer));
        if (weeks.length < FEWEST_WEEKS) continue;
        const [now, before] = [amountsOf(index), weeks.map(amountsOf)];
        for (const key of new Set([now, ...before].flatMap((amounts) => [...amounts.keys()]))) {
          const [amount, usual] = [now.get(key) ?? 0, medianOf(before.map((amounts) => amounts.get(key) ?? 0))];
          if (rule.isUnusual(amount, usual, hearing.parameters)) pieces.push(rule.pieceOf(key, index, amount, usual));
        }
      }
      return pieces;
    },
    settledMs: (throughMs, hearing) => grid.startOf(coverageOf(hearing).lastDecided(grid.indexAt(throughMs)) + 1) - 1,
  };
}

/** As every percentile here, it is one of the values: of two middle ones, the lower. */
function medianOf(values: number[]): number {
  return values.sort((a, b) => a - b)[Math.ceil(values.length / 2) - 1] as number;
}
