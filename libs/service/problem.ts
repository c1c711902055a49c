/** Every reason why the results may be short or stale. `--wait`, `status`, the dashboard and the alerts share them. */
export const CAUSES = [
  'service-down',
  'service-failing',
  'lost-input',
  'refused-topic',
  'damaged-table',
  'out-of-date',
  'service-stuck',
  'webhook-failing',
] as const;
export type Cause = (typeof CAUSES)[number];

export interface Problem {
  readonly cause: Cause;
  /** A service, a topic or a table. */
  readonly subject: string;
  /** For people: what is wrong, and the cure. */
  readonly message: string;
}
