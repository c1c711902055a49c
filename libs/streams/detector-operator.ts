import { type Codec, codecOf } from '../avro/codec.ts';
import * as avro from '../avro/shape.ts';
import { groupsShape, pagesOf } from './batch.ts';
import { entriesUnder } from './changelog.ts';
import type { Detector, Group, Report } from './detector.ts';
import type { Operator, OperatorOutput } from './operator-task.ts';
import type { Parameters } from './parameter.ts';
import { floorTo } from './time.ts';

interface HeldGroup extends Group<unknown> {
  /** How many keys of state it has in the changelog. */
  storedPages: number;
}

interface FeedState {
  /**
   * The last step that was checked. It is kept apart from the clock, and never moves back, so that another window
   * length takes over from the next step with none skipped or checked twice.
   */
  checkedThroughMs: number;
  readonly groups: Map<string, HeldGroup>;
  readonly changed: Set<HeldGroup>;
}

/** Holds one detector's items by feed and key, and drops them as the clock passes. */
export class DetectorOperator implements Operator {
  readonly #job: Detector<never>;
  readonly #parameters: Parameters;
  readonly #codec: Codec<Group<unknown>[]>;
  readonly #feeds = new Map<string, FeedState>();

  constructor(job: Detector<never>, parameters: Parameters, state: ReadonlyMap<string, Buffer>) {
    this.#job = job;
    this.#parameters = parameters;
    this.#codec = codecOf(groupsShape(job));
    for (const [feed, value] of entriesUnder(`${job.name}/checked/`, state)) {
      this.#stateOf(feed).checkedThroughMs = codecOf(avro.double).decode(value);
    }
    for (const [id, value] of entriesUnder(`${job.name}/items/`, state)) {
      const [feed] = JSON.parse(id) as [string];
      for (const page of this.#codec.decode(value)) this.#hold(this.#stateOf(feed), page).storedPages++;
    }
  }

  get name(): string {
    return this.#job.name;
  }

  get openWindows(): number {
    return [...this.#feeds.values()].reduce((sum, { groups }) => sum + groups.size, 0);
  }

  add(feed: string, payload: Buffer): void {
    const state = this.#stateOf(feed);
    for (const group of this.#codec.decode(payload)) state.changed.add(this.#hold(state, group));
  }

  advance(feed: string, clock: number, output: OperatorOutput): void {
    const job = this.#job;
    const state = this.#stateOf(feed);
    const throughMs = floorTo(clock - job.waitMs(this.#parameters), job.stepMs);
    if (throughMs <= state.checkedThroughMs) return;
    const due = { afterMs: state.checkedThroughMs, throughMs };
    const report: Report = (table, row) => output.emit(table, Object.assign(row, { feed }));
    for (const group of state.groups.values()) {
      const kept = job.detect(group, due, this.#parameters, report);
      if (kept.length !== group.items.length) state.changed.add(group);
      group.items = kept;
    }
    state.checkedThroughMs = throughMs;
    output.changes.set(
      `${job.name}/checked/${feed}`,
      clock === Infinity ? null : codecOf(avro.double).encode(throughMs),
    );
  }

  flush(output: OperatorOutput): void {
    for (const [feed, state] of this.#feeds) {
      for (const group of state.changed) {
        this.#save(feed, group, output);
        if (group.items.length === 0) state.groups.delete(group.key);
      }
      state.changed.clear();
      if (state.checkedThroughMs === Infinity) this.#feeds.delete(feed);
    }
  }

  #save(feed: string, group: HeldGroup, { changes }: OperatorOutput): void {
    const { key, labels } = group;
    group.items = this.#job.combine?.(group.items) ?? group.items;
    const pages = pagesOf(group.items);
    for (let index = 0; index < Math.max(pages.length, group.storedPages); index++) {
      const items = pages[index];
      const id = JSON.stringify([feed, key, index]);
      changes.set(`${this.name}/items/${id}`, items ? this.#codec.encode([{ key, labels, items }]) : null);
    }
    group.storedPages = pages.length;
  }

  #hold(state: FeedState, { key, labels, items }: Group<unknown>): HeldGroup {
    const group = state.groups.get(key) ?? { key, labels, items: [], storedPages: 0 };
    state.groups.set(key, group);
    group.labels = labels;
    for (const item of items) group.items.push(item);
    return group;
  }

  #stateOf(feed: string): FeedState {
    const state = this.#feeds.get(feed) ?? { checkedThroughMs: -Infinity, groups: new Map(), changed: new Set() };
    this.#feeds.set(feed, state);
    return state;
  }
}
