import { type Codec, codecOf } from '../../avro/codec.ts';
import * as avro from '../../avro/shape.ts';
import { type Detector, type Due, periodOf, type Report } from '../../streams/detector.ts';
import { publicFeed } from '../../streams/feed.ts';
import type { ParameterValues } from '../../streams/parameter.ts';
import { asRejection, Rejection } from '../../streams/rejection.ts';
import { columnsOf, type Row, type Table } from '../../streams/table.ts';
import { DAY_MS, floorTo } from '../../streams/time.ts';
import { type Batch, type Page, pageShape, pagesShape } from '../shuffle/batch.ts';
import { ItemPages } from '../shuffle/item-pages.ts';
import type { FeedView, Operator, OperatorOutput, StateSize } from '../shuffle/operator-task.ts';
import { entriesUnder } from '../task/changelog.ts';
import { rowCheckOf } from '../task/check-row.ts';
import { Findings } from './findings.ts';
import { HeldGroup } from './held-group.ts';
import { ItemLayout } from './item-layout.ts';

/** In links. */
const LONGEST_USUAL_RUN = 14;

interface FeedState {
  /**
   * The last multiple of the period that was checked. It is kept apart from the clock, and never moves back, so that another window
   * length takes over from the next one with none skipped or checked twice.
   */
  checkedThroughMs: number;
  readonly groups: Map<string, HeldGroup>;
  readonly changedKeys: Set<string>;
}

/** One check of all the keys of a feed. */
interface Round {
  readonly clock: number;
  readonly due: Due;
  readonly report: Report;
  reject(rejection: Rejection): void;
}

/** Holds one detector's items, encoded, by feed and key, and drops them as the clock passes. */
export class DetectorOperator implements Operator {
  readonly #job: Detector<never>;
  readonly #parameters: ParameterValues;
  readonly #codec: Codec<unknown>;
  readonly #findings: Findings;
  readonly #layout: ItemLayout;
  readonly #rowChecks = new Map<Table, (row: Row) => void>();
  readonly #feeds = new Map<string, FeedState>();

  constructor(job: Detector<never>, parameters: ParameterValues, state: ReadonlyMap<string, Buffer>) {
    this.#job = job;
    this.#parameters = (parameter) => {
      const value = parameters(parameter);
      // A comparison with undefined is false, so the rule would silently never report.
      if (value === undefined)
        throw new Error(`The job ${job.name} reads ${parameter.name}; list it in \`parameters\`.`);
      return value;
    };
    this.#codec = codecOf(job.itemShape);
    this.#findings = new Findings(job, state);
    this.#layout = new ItemLayout(job, state);
    for (const table of job.tables) {
      const { feed: _feed, ...columns } = columnsOf(table);
      this.#rowChecks.set(table, rowCheckOf(job.name, table, columns));
    }
    for (const [feed, value] of entriesUnder(`${job.name}/checked/`, state)) {
      this.#stateOf(feed).checkedThroughMs = codecOf(avro.double).decode(value);
    }
    for (const [id, value] of entriesUnder(`${job.name}/items/`, state)) {
      const [feed, key, slot] = JSON.parse(id) as [string, string, number];
      groupOf(this.#stateOf(feed), key).restore(slot, codecOf(pageShape).decode(value));
    }
  }

  get name(): string {
    return this.#job.name;
  }

  get openWindows(): number {
    return [...this.#feeds.values()].reduce((sum, { groups }) => sum + groups.size, 0);
  }

  size(): StateSize {
    let bytes = this.#findings.bytes;
    for (const { groups } of this.#feeds.values()) for (const group of groups.values()) bytes += group.bytes;
    return { job: this.name, rows: this.openWindows, bytes };
  }

  add({ payload }: Batch, { feed, claim }: FeedView): void {
    if (claim?.days.length === 0) return;
    const state = this.#stateOf(feed);
    for (const page of codecOf(pagesShape).decode(payload)) {
      groupOf(state, page.key).add(page);
      state.changedKeys.add(page.key);
    }
  }

  advance(view: FeedView, output: OperatorOutput): boolean {
    const { feed, clock, claim } = view;
    this.#check(view, output);
    if (!claim) return false;
    return this.#findings.sweep(feed, claim, clock === Infinity ? clock : clock - this.#reportedWithinMs(), output);
  }

  /** A finding that comes later than this after its time is withdrawn and reported again, which ends as right. */
  #reportedWithinMs(): number {
    const reach = this.#job.reach?.(this.#parameters);
    if (!reach) return Infinity;
    return reach.afterMs + this.#job.waitMs(this.#parameters) + DAY_MS + LONGEST_USUAL_RUN * (reach.linkMs ?? 0);
  }

  #check({ feed, clock, claim }: FeedView, output: OperatorOutput): void {
    const job = this.#job;
    const state = this.#stateOf(feed);
    const throughMs = floorTo(clock - job.waitMs(this.#parameters), periodOf(job));
    if (throughMs <= state.checkedThroughMs) return;
    const due = { afterMs: state.checkedThroughMs, throughMs };
    let key = '';
    const reject = (rejection: Rejection): void => output.reject(feed, rejection, `${job.name}: ${key}`);
    const report: Report = (table, row) => {
      if (!this.#isWritable(table, row, reject)) return;
      if (claim) this.#findings.report(table, row, feed, claim, output);
      else output.emit(table, { ...row, feed: publicFeed(feed) });
    };
    for (const [name, group] of state.groups) {
      key = name;
      if (this.#detect(key, group, { clock, due, report, reject })) state.changedKeys.add(key);
    }
    state.checkedThroughMs = throughMs;
    output.changes.set(
      `${job.name}/checked/${feed}`,
      clock === Infinity ? null : codecOf(avro.double).encode(throughMs),
    );
  }

  flush({ changes }: OperatorOutput): void {
    this.#findings.saveInto(changes);
    for (const [feed, state] of this.#feeds) {
      for (const key of state.changedKeys) {
        const group = groupOf(state, key);
        for (const [slot, page] of group.takeChanges()) {
          changes.set(
            `${this.name}/items/${JSON.stringify([feed, key, slot])}`,
            page && codecOf(pageShape).encode(page),
          );
        }
        if (group.isEmpty) state.groups.delete(key);
      }
      state.changedKeys.clear();
      if (state.checkedThroughMs === Infinity) this.#feeds.delete(feed);
    }
    this.#layout.saveInto(changes, this.openWindows > 0);
  }

  #isWritable(table: Table, row: Row, reject: Round['reject']): boolean {
    try {
      const check = this.#rowChecks.get(table);
      if (!check)
        throw new Rejection('bad-value', `the job ${this.name} reported to a table that is not in \`tables\``);
      check(row);
      return true;
    } catch (error) {
      reject(asRejection(error, `the job ${this.name}`));
      return false;
    }
  }

  /** Returns whether the items have changed. */
  #detect(key: string, group: HeldGroup, { clock, due, report, reject }: Round): boolean {
    const { labels } = group;
    const pages = group.before(clock);
    const items: unknown[] = [];
    for (const [, page] of pages) this.#codec.decodeAll(page.items, items);
    const count = items.length;
    let keptPages: Page[] = [];
    try {
      const rest = new ItemPages(this.#codec, key, labels);
      for (const item of this.#job.detect({ key, labels, items }, due, this.#parameters, report))
        rest.add(item, -Infinity);
      keptPages = rest.finish();
    } catch (error) {
      // Kept, they would make it throw at every check.
      const { reason, detail } = asRejection(error, `the job ${this.name}`);
      reject(new Rejection(reason, `${detail}; the ${count} items that it had for this key are dropped`));
    }
    // By their bytes, as a detector may have changed an item in place.
    const isSame = (page: Page, index: number): boolean => pages[index]?.[1].items.equals(page.items) === true;
    if (keptPages.length === pages.length && keptPages.every(isSame)) return false;
    group.replace(
      pages.map(([slot]) => slot),
      keptPages,
    );
    return true;
  }

  #stateOf(feed: string): FeedState {
    const state = this.#feeds.get(feed) ?? { checkedThroughMs: -Infinity, groups: new Map(), changedKeys: new Set() };
    this.#feeds.set(feed, state);
    return state;
  }
}

function groupOf({ groups }: FeedState, key: string): HeldGroup {
  const group = groups.get(key) ?? new HeldGroup();
  groups.set(key, group);
  return group;
}
