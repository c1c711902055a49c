import type { Detector } from '../../streams/detector.ts';
import { publicFeed } from '../../streams/feed.ts';
import type { ParameterValues } from '../../streams/parameter.ts';
import { asRejection, Rejection } from '../../streams/rejection.ts';
import { isSpellTable } from '../../streams/spell-table.ts';
import { columnsOf, type Row, type Table } from '../../streams/table.ts';
import type { FeedView, OperatorOutput } from '../shuffle/operator.ts';
import { rowCheckOf } from '../task/check-row.ts';
import { SentFindings } from './sent-findings.ts';
import { Spells } from './spells/spells.ts';

/** Takes all that one detector reports, and sends what that changes in its tables. */
export class Findings {
  readonly #job: string;
  readonly #sent: SentFindings;
  readonly #spells = new Map<Table, Spells>();
  /** Each throws for a row that cannot be used. */
  readonly #checks = new Map<Table, (row: Row) => void>();

  constructor(job: Detector<never>, parameters: ParameterValues, state: ReadonlyMap<string, Buffer>) {
    this.#job = job.name;
    this.#sent = new SentFindings(job, state);
    for (const table of job.tables) {
      const { feed: _feed, ...columns } = columnsOf(table);
      const spells = isSpellTable(table) ? new Spells(job.name, table, parameters, state) : undefined;
      if (spells) this.#spells.set(table, spells);
      this.#checks.set(table, spells?.checkReport ?? rowCheckOf(job.name, table, columns));
    }
  }

  get bytes(): number {
    return [...this.#spells.values()].reduce((sum, { bytes }) => sum + bytes, this.#sent.bytes);
  }

  /** What a feed without history reports is never withdrawn. */
  report(table: Table, row: Row, view: FeedView, output: OperatorOutput, reject: (why: Rejection) => void): void {
    try {
      const check = this.#checks.get(table);
      if (!check)
        throw new Rejection('bad-value', `the job ${this.#job} reported to a table that is not in \`tables\``);
      check(row);
    } catch (error) {
      reject(asRejection(error, `the job ${this.#job}`));
      return;
    }
    const spells = this.#spells.get(table);
    if (spells) spells.report(row, view);
    else if (view.claim || view.serial !== undefined) this.#sent.report(table, row, view, output);
    else output.emit(table, { ...row, feed: publicFeed(view.feed) });
  }

  /**
   * Withdraws what the feed's claim has not found again: pieces of spells once it has found all, and other findings on
   * the days before `reportedBeforeMs`. Returns whether it left some for later.
   */
  advance(view: FeedView, checkedThroughMs: number, reportedBeforeMs: number, output: OperatorOutput): boolean {
    const { feed, claim } = view;
    const hasMore = [...this.#spells.values()].map((spells) => spells.advance(view, checkedThroughMs));
    if (claim) hasMore.push(this.#sent.sweep(publicFeed(feed), claim, reportedBeforeMs, output));
    return hasMore.includes(true);
  }

  /** Ends a step. Spells are sent only now, so that each is sent at most once in it. */
  saveInto(output: OperatorOutput): void {
    this.#sent.saveInto(output.changes);
    for (const spells of this.#spells.values()) spells.saveInto(output);
  }
}
