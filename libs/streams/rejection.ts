/** The reasons that Taxiway itself gives. Their counters start at zero. */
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
  'code-failed',
] as const;

/** One of ours, or an author's own, such as `unknown-station`. */
export type RejectionReason = (typeof REJECTION_REASONS)[number] | (string & {});

/** Reasons are metric labels and lines of a summary, so one that is made from the data must not multiply them. */
const MAX_REASONS = 100;
const REASON = /^[a-z][a-z0-9-]{0,39}$/;
const reasons = new Set<string>(REJECTION_REASONS);

function isUsable(reason: string): boolean {
  if (reasons.has(reason)) return true;
  if (reasons.size >= MAX_REASONS || typeof reason !== 'string' || !REASON.test(reason)) return false;
  reasons.add(reason);
  return true;
}

/** Thrown for one bad row or message. It is no `Error`: a bad file has millions, and stack traces are slow. */
export class Rejection {
  readonly reason: RejectionReason;
  /** Names the field and the value at fault. */
  readonly detail: string;

  constructor(reason: RejectionReason, detail: string) {
    const isKept = isUsable(reason);
    this.reason = isKept ? reason : 'other';
    this.detail = isKept ? String(detail) : `${reason}: ${detail}`;
  }
}

/** The engine's refusal of what one job made of an event. Only that job loses the event. */
export class JobFault extends Rejection {}

/** What an author's code threw for one event, as the rejection of that event. `where` names the code. */
export function asRejection(error: unknown, where: string): Rejection {
  if (error instanceof Rejection) return error;
  const place = error instanceof Error ? /([^/\\(\s]+:\d+):\d+\)?$/m.exec(error.stack ?? '')?.[1] : undefined;
  const text = error instanceof Error ? `${error.name}: ${error.message}` : String(error);
  return new Rejection('code-failed', `${where} threw ${text}${place ? ` (${place})` : ''}`);
}
