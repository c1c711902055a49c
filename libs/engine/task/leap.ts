import { HOUR_MS } from '../../streams/time.ts';

/** A file's clock that moves this far at once is being loaded at full speed, and not replayed for somebody to watch. */
export function isLeap(fromMs: number, toMs: number): boolean {
  return Number.isFinite(fromMs) && toMs - fromMs >= HOUR_MS;
}
