import { type Codec, codecOf } from '../avro/codec.ts';
import * as avro from '../avro/shape.ts';
import { type Page, pageShape, pagesShape } from './batch.ts';
import { entriesUnder } from './changelog.ts';
import type { Detector, Due, Report } from './detector.ts';
import { ItemPages, PAGE_BYTES } from './item-pages.ts';
import type { Operator, OperatorOutput } from './operator-task.ts';
import type { Parameters } from './parameter.ts';
import { floorTo } from './time.ts';

interface HeldGroup {
  readonly key: string;
  labels: string[];
  pages: Buffer[];
  /** The pages as the changelog has them. One that is still the same object needs no writing. */
  stored: readonly Buffer[];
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

/** Holds one detector's items, encoded, by feed and key, and drops them as the clock passes. */
export class DetectorOperator implements Operator {
  readonly #job: Detector<never>;
  readonly #parameters: Parameters;
  readonly #codec: Codec<unknown>;
  readonly #feeds = new Map<string, FeedState>();

  constructor(job: Detector<never>, parameters: Parameters, state: ReadonlyMap<string, Buffer>) {
    this.#job = job;
    this.#parameters = parameters;
    this.#codec = codecOf(job.itemShape);
    for (const [feed, value] of entriesUnder(`${job.name}/checked/`, state)) {
      this.#stateOf(feed).checkedThroughMs = codecOf(avro.double).decode(value);
    }
    for (const [id, value] of entriesUnder(`${job.name}/items/`, state)) {
      const [feed, , index] = JSON.parse(id) as [string, string, number];
      const page = codecOf(pageShape).decode(value);
      const group = groupOf(this.#stateOf(feed), page);
      group.pages[index] = page.items;
      group.stored = [...group.pages];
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
    for (const page of codecOf(pagesShape).decode(payload)) {
      const group = groupOf(state, page);
      const last = group.pages.at(-1);
      if (!last || last.length + page.items.length > PAGE_BYTES) group.pages.push(page.items);
      else group.pages[group.pages.length - 1] = Buffer.concat([last, page.items]);
      state.changed.add(group);
    }
  }

  advance(feed: string, clock: number, output: OperatorOutput): void {
    const job = this.#job;
    const state = this.#stateOf(feed);
    const throughMs = floorTo(clock - job.waitMs(this.#parameters), job.stepMs);
    if (throughMs <= state.checkedThroughMs) return;
    const due = { afterMs: state.checkedThroughMs, throughMs };
    const report: Report = (table, row) => output.emit(table, Object.assign(row, { feed }));
    for (const group of state.groups.values()) if (this.#detect(group, due, report)) state.changed.add(group);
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
        if (group.pages.length === 0) state.groups.delete(group.key);
      }
      state.changed.clear();
      if (state.checkedThroughMs === Infinity) this.#feeds.delete(feed);
    }
  }

  /** Returns whether items were dropped. */
  #detect(group: HeldGroup, due: Due, report: Report): boolean {
    const items: unknown[] = [];
    for (const page of group.pages) this.#codec.decodeAll(page, items);
    const kept = this.#job.detect({ key: group.key, labels: group.labels, items }, due, this.#parameters, report);
    if (kept.length === items.length) return false;
    const pages = new ItemPages(this.#codec);
    for (const item of kept) pages.add(item);
    group.pages = pages.finish();
    return true;
  }

  #save(feed: string, group: HeldGroup, { changes }: OperatorOutput): void {
    const { key, labels, pages, stored } = group;
    for (let index = 0; index < Math.max(pages.length, stored.length); index++) {
      const items = pages[index];
      if (items === stored[index]) continue;
      const id = JSON.stringify([feed, key, index]);
      changes.set(`${this.name}/items/${id}`, items ? codecOf(pageShape).encode({ key, labels, items }) : null);
    }
    group.stored = [...pages];
  }

  #stateOf(feed: string): FeedState {
    const state = this.#feeds.get(feed) ?? { checkedThroughMs: -Infinity, groups: new Map(), changed: new Set() };
    this.#feeds.set(feed, state);
    return state;
  }
}

function groupOf({ groups }: FeedState, { key, labels }: Page): HeldGroup {
  const group = groups.get(key) ?? { key, labels, pages: [], stored: [] };
  groups.set(key, group);
  group.labels = labels;
  return group;
}
