/** A closed list, because reasons are metric labels and lines of a summary. */
export const REJECTION_REASONS = [
  'empty-message',
  'malformed-row',
  'malformed-avro',
  'unknown-schema',
  'incompatible-schema',
  'missing-value',
  'bad-value',
  'unknown-airport',
  'numeric-airport-id',
  'ends-before-start',
  'future-date',
  'unknown-reference',
] as const;

export type RejectionReason = (typeof REJECTION_REASONS)[number];

/** Thrown for one bad row or message. It is no `Error`: a bad file has millions, and stack traces are slow. */
export class Rejection {
  readonly reason: RejectionReason;
  /** Names the field and the value at fault. */
  readonly detail: string;

  constructor(reason: RejectionReason, detail: string) {
    this.reason = reason;
    this.detail = detail;
  }
}
