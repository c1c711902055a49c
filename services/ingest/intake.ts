import { createHash, randomUUID } from 'node:crypto';
import type { Deployment } from '../../libs/deployment/deployment.ts';
import { checkLine, type LiveLine, LiveLookup } from '../../libs/deployment/live/line-check.ts';
import { LiveSender, type Parcel } from '../../libs/deployment/live/live-sender.ts';
import { type SetAside, setAside } from '../../libs/engine/task/set-aside.ts';
import { readLines } from '../../libs/input/read-lines.ts';
import type { Pipeline } from '../../libs/pipelines/pipeline.ts';
import type { Metrics } from '../../libs/service/metrics.ts';
import { LIVE_FEED } from '../../libs/streams/feed.ts';
import { Rejection } from '../../libs/streams/rejection.ts';
import type { Receipt } from '../../libs/topology/receipt.ts';

/** With these a receipt stays far below the size that a broker takes. */
const MAX_LISTED = 1000;
const MAX_DETAIL_LENGTH = 200;
const PIECE_BYTES = 256 * 1024;

export interface Submission {
  readonly pipeline: string;
  readonly body: Buffer;
  readonly idempotencyKey: string | undefined;
}

export interface Outcome extends Omit<Receipt, 'digest'> {
  /** `conflict`: the key was used before, for other lines. The figures are then those of that request. */
  readonly kind: 'stored' | 'repeat' | 'conflict';
}

/** Checks the lines of requests, and stores the good ones. */
export class Intake {
  readonly #deployment: Deployment;
  readonly #metrics: Metrics;
  readonly #lookups: ReadonlyMap<Pipeline, LiveLookup>;
  readonly #keyed: LiveSender;
  readonly #unkeyed: LiveSender;

  constructor(deployment: Deployment, metrics: Metrics, stop: AbortSignal) {
    this.#deployment = deployment;
    this.#metrics = metrics;
    this.#lookups = new Map(
      deployment.topology.settings.pipelines.map((one) => [one, new LiveLookup(deployment, one)]),
    );
    this.#keyed = new LiveSender(deployment, 'shared', stop);
    this.#unkeyed = new LiveSender(deployment, 'own', stop);
  }

  /** Throws a `UsageError` for a body that is not lines of text. */
  async take({ pipeline: name, body, idempotencyKey }: Submission, signal: AbortSignal): Promise<Outcome> {
    const [pipeline, lookup] = [...this.#lookups].find(([one]) => one.name === name) as [Pipeline, LiveLookup];
    await lookup.refresh(signal);
    const hasKey = idempotencyKey !== undefined;
    const key = hasKey ? hashOf(`${name} ${idempotencyKey}`) : randomUUID();
    const parcel = { pipeline, key, ...(await checkBody(pipeline, lookup.value, body, hasKey ? hashOf(body) : '')) };
    const receipt = await (hasKey ? this.#keyed : this.#unkeyed).send(parcel, signal);
    const { digest, ...figures } = receipt;
    if (digest !== parcel.receipt.digest) return { ...figures, kind: 'conflict' };
    if (hasKey && receipt !== parcel.receipt) return { ...figures, kind: 'repeat' };
    this.#metrics.recordsOut.inc({ topic: this.#deployment.topology.topicsOf(pipeline).events.name }, receipt.accepted);
    for (const { reason } of receipt.rejected) this.#metrics.rejected.inc({ pipeline: name, reason });
    return { ...figures, kind: 'stored' };
  }
}

async function checkBody(
  pipeline: Pipeline,
  lookup: unknown,
  body: Buffer,
  digest: string,
): Promise<Pick<Parcel, 'lines' | 'refused' | 'receipt'>> {
  const lines: LiveLine[] = [];
  const refused: SetAside[] = [];
  const receipt: Receipt = { digest, accepted: 0, rejected: [], moreRejected: 0 };
  const now = Date.now();
  for await (const batch of readLines(piecesOf(body), () => undefined, 'the body')) {
    for (const { line, text, bytes } of batch) {
      const checked = checkLine(pipeline, lookup, text, now);
      if (!(checked instanceof Rejection)) {
        if (checked) lines.push(checked);
      } else if (refused.length < MAX_LISTED) {
        refused.push(setAside(pipeline.name, LIVE_FEED, checked, `ingest:${line}`, bytes()));
        receipt.rejected.push({ line, reason: checked.reason, detail: checked.detail.slice(0, MAX_DETAIL_LENGTH) });
      } else receipt.moreRejected++;
    }
  }
  return { lines, refused, receipt: { ...receipt, accepted: lines.length } };
}

/** Other requests and the probes get their turn between two pieces. */
async function* piecesOf(body: Buffer): AsyncGenerator<Buffer> {
  for (let start = 0; start < body.length; start += PIECE_BYTES) {
    if (start > 0) await new Promise(setImmediate);
    yield body.subarray(start, start + PIECE_BYTES);
  }
}

function hashOf(content: string | Buffer): string {
  return createHash('sha256').update(content).digest().subarray(0, 16).toString('base64url');
}
