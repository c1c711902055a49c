export interface SyntheticOptions {
  readonly seed: number;
  /** Days since 1970. */
  readonly firstDay: number;
  readonly days: number;
  readonly rowsPerDay: number;
}
