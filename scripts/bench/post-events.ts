import type { MeasuredProcess } from './measured-process.ts';

export type PostEvents = (body: string, lines: number, idempotencyKey: string) => Promise<void>;

/** A client of an ingest service that fails unless every flight is accepted. */
export async function flightPoster(ingest: MeasuredProcess): Promise<PostEvents> {
  const url = `${await ingest.printed(/"url":"([^"]+)"/)}/events/flights`;
  return async (body, lines, idempotencyKey) => {
    const response = await fetch(url, { method: 'POST', body, headers: { 'idempotency-key': idempotencyKey } });
    const answer = await response.text();
    if (JSON.parse(answer).accepted !== lines)
      throw new Error(`ingest answered ${response.status}: ${answer.slice(0, 300)}`);
  };
}

/** A synthetic flight in the format with one row per event. `wallMs` is the local time at its origin, read as UTC. */
export function flightLine(kind: 'D' | 'C', number: number, origin: string, wallMs: number): string {
  const [time, due] = [wallMs, wallMs + 6 * 3_600_000].map((ms) =>
    new Date(ms).toISOString().slice(0, 19).replace('T', ' '),
  );
  const [departed, cancelled] = kind === 'D' ? [time, ''] : ['', time];
  const flight = `ZZ,${number},N${number % 5000}ZZ,${origin},BOS,${time},4,360,${due}`;
  return `${flight},${departed},,,,,0,${Number(kind === 'C')},,,,,,,${cancelled},${time},${kind}`;
}
