import type { DaySet } from '../../engine/shuffle/day-set.ts';

/** Says of an event, by its place, that it is behind one of the rows. It may be said twice. */
export type Pick = (place: number) => void;

/** How the events behind some rows are recognised. */
export interface Trace {
  /** They happen on these UTC days, or have these home days. */
  readonly days: DaySet;
  readonly homeDays: DaySet;
  /** It sees each event once, and picks it then or in `settle`. */
  see(enriched: unknown, time: number, place: number, pick: Pick): void;
  /** No event from before this time is to come. */
  settle?(time: number, pick: Pick): void;
  /** In the end: where the events do not add up to the rows, in words. */
  mismatch?(): string | undefined;
}
