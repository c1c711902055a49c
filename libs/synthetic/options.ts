export interface SyntheticOptions {
  readonly seed: number;
  /** Days since 1970. */
  readonly firstDay: number;
  readonly days: number;
  readonly rowsPerDay: number;
  /** The day on which a storm all but closes Chicago O'Hare for the afternoon, if there is one. */
  readonly stormDay?: number;
}
