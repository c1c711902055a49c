import { codecOf } from '../../avro/codec.ts';
import * as avro from '../../avro/shape.ts';
import { type Detector, periodOf, type Report } from '../../streams/detector.ts';
import { isLiveFeed } from '../../streams/feed.ts';
import type { ParameterValues } from '../../streams/parameter.ts';
import type { Rejection } from '../../streams/rejection.ts';
import { DAY_MS, floorTo } from '../../streams/time.ts';
import { type Batch, pageShape } from '../shuffle/batch.ts';
import type { FeedView, Operator, OperatorOutput, StateSize } from '../shuffle/operator.ts';
import { readPages } from '../shuffle/page-bytes.ts';
import { entriesUnder } from '../task/changelog.ts';
import { Findings } from './findings.ts';
import { HeldGroup } from './held-group.ts';
import { ItemCheck } from './item-check.ts';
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
  readonly changed: Set<HeldGroup>;
}

/** Holds one detector's items, encoded, by feed and key, and drops them as the clock passes. */
export class DetectorOperator implements Operator {
  readonly #job: Detector<never>;
  readonly #parameters: ParameterValues;
  readonly #items: ItemCheck;
  readonly #findings: Findings;
  readonly #layout: ItemLayout;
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
    this.#items = ItemCheck.of(job);
    this.#findings = new Findings(job, this.#parameters, state);
    this.#layout = new ItemLayout(job, state);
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

  add({ payload }: Batch, view: FeedView): void {
    if (view.claim?.days.length === 0) return;
    const state = this.#stateOf(holderOf(view));
    readPages(payload, (key, labels, earliest, start, end) => {
      const group = groupOf(state, key);
      // Left as they are, the old ones cost the garbage collector nothing.
      if (labels.length !== group.labels.length || labels.some((label, index) => label !== group.labels[index]))
        group.labels = labels;
      group.add(payload, start, end, earliest);
      state.changed.add(group);
    });
  }

  advance(view: FeedView, output: OperatorOutput): boolean {
    const { clock, sweepsAll } = view;
    // The live feed's clock is heard of under its plain name too, where only an earlier release has left items.
    if (isLiveFeed(view.feed) && view.serial === undefined && !this.#feeds.has(view.feed)) return false;
    this.consume(view, output);
    const reportedBeforeMs = sweepsAll || clock === Infinity ? Infinity : clock - this.#reportedWithinMs();
    return this.#findings.advance(view, this.#stateOf(holderOf(view)).checkedThroughMs, reportedBeforeMs, output);
  }

  /** A finding that comes later than this after its time is withdrawn and reported again, which ends as right. */
  #reportedWithinMs(): number {
    const reach = this.#job.reach?.(this.#parameters);
    if (!reach) return Infinity;
    return reach.afterMs + this.#job.waitMs(this.#parameters) + DAY_MS + LONGEST_USUAL_RUN * (reach.linkMs ?? 0);
  }

  consume(view: FeedView, output: OperatorOutput): void {
    const { feed, clock } = view;
    const job = this.#job;
    const state = this.#stateOf(holderOf(view));
    const throughMs = floorTo(clock - job.waitMs(this.#parameters), periodOf(job));
    if (throughMs <= state.checkedThroughMs) return;
    const due = { afterMs: state.checkedThroughMs, throughMs };
    let key = '';
    const reject = (rejection: Rejection): void => output.reject(feed, rejection, `${job.name}: ${key}`);
    const report: Report = (table, row) => this.#findings.report(table, row, view, output, reject);
    const round = { clock, due, parameters: this.#parameters, report, reject };
    for (const group of state.groups.values()) {
      key = group.key;
      if (this.#items.run(group, round)) state.changed.add(group);
    }
    state.checkedThroughMs = throughMs;
    output.changes.set(
      `${job.name}/checked/${holderOf(view)}`,
      clock === Infinity ? null : codecOf(avro.double).encode(throughMs),
    );
  }

  release(view: FeedView, { changes }: OperatorOutput): void {
    const state = this.#stateOf(holderOf(view));
    for (const group of state.groups.values()) {
      group.clear();
      state.changed.add(group);
    }
    state.checkedThroughMs = Infinity;
    changes.set(`${this.name}/checked/${holderOf(view)}`, null);
  }

  flush(output: OperatorOutput): void {
    const { changes } = output;
    this.#findings.saveInto(output);
    for (const [feed, state] of this.#feeds) {
      for (const group of state.changed) {
        group.takeChanges((slot, page) => {
          const id = JSON.stringify([feed, group.key, slot]);
          changes.set(`${this.name}/items/${id}`, page && codecOf(pageShape).encode(page));
        });
        if (group.pages.length === 0) state.groups.delete(group.key);
      }
      state.changed.clear();
      if (state.checkedThroughMs === Infinity) this.#feeds.delete(feed);
    }
    this.#layout.saveInto(changes, this.openWindows > 0);
  }

  #stateOf(feed: string): FeedState {
    const state = this.#feeds.get(feed) ?? { checkedThroughMs: -Infinity, groups: new Map(), changed: new Set() };
    this.#feeds.set(feed, state);
    return state;
  }
}

/** The name under which a feed's items are held. */
function holderOf({ feed, serial }: FeedView): string {
  return serial === undefined ? feed : `${feed}@${serial}`;
}

function groupOf({ groups }: FeedState, key: string): HeldGroup {
  let group = groups.get(key);
  if (!group) {
    group = new HeldGroup(key);
    groups.set(key, group);
  }
  return group;
}
