export type Mode = 'A' | 'C';

/** The only difference between the modes. Both fire when a feed's clock passes the end of a window. */
export interface Trigger {
  /** Whether the events of a feed that is still short of the window's end are shown, as they come. */
  readonly showsOpenFeeds: boolean;
}

export const TRIGGERS: Readonly<Record<Mode, Trigger>> = {
  A: { showsOpenFeeds: true },
  C: { showsOpenFeeds: false },
};

export const TIMINGS = ['EARLY', 'ON_TIME', 'LATE'] as const;
export type Timing = (typeof TIMINGS)[number];
