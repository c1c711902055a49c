/** Follows findings that have no longest span, such as cascades, across the edge of a stretch. */
import { utcDay } from '../../engine/shuffle/day-set.ts';
import type { Pipeline } from '../../pipelines/pipeline.ts';
import type { Detector } from '../../streams/detector.ts';
import type { Parameter } from '../../streams/parameter.ts';
import { DAY_MS } from '../../streams/time.ts';
import type { EventsInForce } from '../events/events-in-force.ts';
import type { Lookups } from '../events/lookups.ts';

export interface RunRule {
  readonly job: Detector;
  parameters(parameter: Parameter): number;
  readonly linkMs: number;
}

/** Of the items that a detector still keeps; Infinity if it keeps none. */
interface Kept {
  /** The earliest time of their events. */
  readonly timeMs: number;
  /** The earliest instant that they speak of. */
  readonly spanFromMs: number;
}

/** It asks the detector itself: a run is open for as long as the detector keeps its items. */
export class Runs {
  readonly #pipeline: Pipeline;
  readonly #events: EventsInForce;
  readonly #lookups: Lookups;
  readonly #rule: RunRule;
  readonly #linkDays: number;

  constructor(pipeline: Pipeline, events: EventsInForce, lookups: Lookups, rule: RunRule) {
    this.#pipeline = pipeline;
    this.#events = events;
    this.#lookups = lookups;
    this.#rule = rule;
    this.#linkDays = Math.ceil(rule.linkMs / DAY_MS);
  }

  /** The day on which the oldest of the runs that are open when `day` begins has begun. */
  async firstDayOfThoseOpenOn(day: number): Promise<number> {
    for (let back = 3 * this.#linkDays; ; back *= 2) {
      const { timeMs, spanFromMs } = await this.#keptAfter(day - back, day);
      // Otherwise it may be linked to an item from before the days that were read.
      if (timeMs >= (day - back + this.#linkDays) * DAY_MS) return Math.min(utcDay(spanFromMs), day);
    }
  }

  /** A day by the end of which every run that has begun by the end of `day` is over. Its first item is no later than `lastItemDay`. */
  async lastDayOfThoseBegunBy(day: number, lastItemDay: number): Promise<number> {
    for (let more = this.#linkDays; ; more *= 2) {
      const { spanFromMs } = await this.#keptAfter(day + 1 - this.#linkDays, lastItemDay + more + 1);
      if (utcDay(spanFromMs) > day) return lastItemDay + more;
    }
  }

  async #keptAfter(firstDay: number, endDay: number): Promise<Kept> {
    const { job, parameters } = this.#rule;
    const groups = new Map<string, { readonly labels: string[]; items: unknown[] }>();
    let origins = new Map<unknown, Kept>();
    const cursor = await this.#events.select([firstDay, endDay]);
    const check = (throughMs: number): void => {
      const kept = new Map<unknown, Kept>();
      for (const [key, group] of groups) {
        try {
          group.items = job.detect({ key, ...group }, { afterMs: -Infinity, throughMs }, parameters, () => {});
        } catch {
          // Its task drops them too, and says so.
          group.items = [];
        }
        const oldest = { timeMs: firstDay * DAY_MS, spanFromMs: firstDay * DAY_MS };
        for (const item of group.items) kept.set(item, origins.get(item) ?? oldest);
        if (group.items.length === 0) groups.delete(key);
      }
      origins = kept;
    };
    // A day at a time, which bounds the memory.
    for (let next = cursor.current; next; next = cursor.current) {
      const dayEndMs = (utcDay(next.time) + 1) * DAY_MS;
      for (; cursor.current && cursor.time < dayEndMs; cursor.advance()) {
        if (cursor.current.of.source.live?.isLate) continue;
        const event = cursor.current.event();
        const lookup = this.#lookups.of(cursor.current.of);
        try {
          const enriched = this.#pipeline.enrich(event, lookup);
          const key = job.keyOf(enriched);
          if (key === undefined) continue;
          const item = job.itemOf(enriched);
          const group = groups.get(key) ?? { labels: job.labelsOf?.(enriched) ?? [], items: [] };
          groups.set(key, group);
          group.items.push(item);
          origins.set(item, { timeMs: event.time, spanFromMs: this.#pipeline.span?.from(event) ?? event.time });
        } catch {
          // The replay leaves it out too, and says so.
        }
      }
      check(dayEndMs);
    }
    check(endDay * DAY_MS);
    return [...origins.values()].reduce(
      (least, one) => ({
        timeMs: Math.min(least.timeMs, one.timeMs),
        spanFromMs: Math.min(least.spanFromMs, one.spanFromMs),
      }),
      { timeMs: Infinity, spanFromMs: Infinity },
    );
  }
}
