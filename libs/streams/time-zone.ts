import { DAY_MS, SECOND_MS } from './time.ts';

/** The offsets within one UTC day. No zone changes its clocks twice in a day. */
interface DayOffsets {
  readonly day: number;
  readonly beforeMs: number;
  readonly changeAt: number;
  readonly afterMs: number;
}

/** A power of two. A file's month, in any order, then needs no look-up in the map. */
const RECENT_DAYS = 64;
const MAX_CACHED_DAYS = 20_000;
const zones = new Map<string, TimeZone>();

/** An IANA time zone. A *wall time* is a local clock reading, written as if it were a UTC instant. */
export class TimeZone {
  readonly name: string;
  readonly #days = new Map<number, DayOffsets>();
  readonly #recent = Array<DayOffsets | undefined>(RECENT_DAYS).fill(undefined);
  #format: Intl.DateTimeFormat | undefined;

  private constructor(name: string) {
    this.name = name;
  }

  static named(name: string): TimeZone {
    let zone = zones.get(name);
    if (!zone) {
      zone = new TimeZone(name);
      zones.set(name, zone);
    }
    return zone;
  }

  static exists(name: string): boolean {
    try {
      TimeZone.named(name).offsetAt(0);
      return true;
    } catch {
      zones.delete(name);
      return false;
    }
  }

  offsetAt(instant: number): number {
    const day = Math.floor(instant / DAY_MS);
    let offsets = this.#recent[day & (RECENT_DAYS - 1)];
    if (offsets?.day !== day) {
      offsets = this.#days.get(day) ?? this.#learn(day);
      this.#recent[day & (RECENT_DAYS - 1)] = offsets;
    }
    return instant < offsets.changeAt ? offsets.beforeMs : offsets.afterMs;
  }

  wallTime(instant: number): number {
    return instant + this.offsetAt(instant);
  }

  /** The local calendar day, in days since 1970. */
  dayOf(instant: number): number {
    return Math.floor(this.wallTime(instant) / DAY_MS);
  }

  endOfDay(day: number): number {
    return this.instantOf((day + 1) * DAY_MS);
  }

  /** A wall time that occurs twice is the earlier instant; one that does not exist moves forward by the gap. */
  instantOf(wallTime: number): number {
    const byOldOffset = wallTime - this.offsetAt(wallTime - DAY_MS);
    if (this.wallTime(byOldOffset) === wallTime) return byOldOffset;
    const byNewOffset = wallTime - this.offsetAt(wallTime + DAY_MS);
    return this.wallTime(byNewOffset) === wallTime ? byNewOffset : byOldOffset;
  }

  /** As `instantOf`, but a wall time that occurs twice is the later instant. */
  laterInstantOf(wallTime: number): number {
    const byNewOffset = wallTime - this.offsetAt(wallTime + DAY_MS);
    return this.wallTime(byNewOffset) === wallTime ? byNewOffset : this.instantOf(wallTime);
  }

  #learn(day: number): DayOffsets {
    let low = day * DAY_MS;
    let high = low + DAY_MS;
    const beforeMs = this.#askIntl(low);
    const afterMs = this.#askIntl(high);
    while (beforeMs !== afterMs && high - low > SECOND_MS) {
      const middle = low + Math.floor((high - low) / 2 / SECOND_MS) * SECOND_MS;
      if (this.#askIntl(middle) === beforeMs) low = middle;
      else high = middle;
    }
    if (this.#days.size >= MAX_CACHED_DAYS) this.#days.clear();
    const offsets = { day, beforeMs, changeAt: high, afterMs };
    this.#days.set(day, offsets);
    return offsets;
  }

  #askIntl(instant: number): number {
    this.#format ??= new Intl.DateTimeFormat('en-US', { timeZone: this.name, timeZoneName: 'longOffset' });
    const [, sign, hours = 0, minutes = 0, seconds = 0] =
      /GMT(?:([+−-])(\d\d):(\d\d)(?::(\d\d))?)?/.exec(this.#format.format(instant)) ?? [];
    const sizeMs = ((Number(hours) * 60 + Number(minutes)) * 60 + Number(seconds)) * SECOND_MS;
    return sign === undefined || sign === '+' ? sizeMs : -sizeMs;
  }
}
