import { createHash } from 'node:crypto';
import { Webhook as Signer } from 'standardwebhooks';
import { type Environment, parseValue, readSecret } from '../../service/environment.ts';
import { UsageError } from '../../service/errors.ts';
import { httpRequest } from '../../service/http-request.ts';
import { variableOf, WEBHOOK } from '../../topology/settings.ts';
import type { Message } from './message.ts';

const SECRET = 'TAXIWAY_WEBHOOK_SECRET';
const TIMEOUT_MS = 15_000;

export interface Failure {
  /** It holds nothing of the URL but its host. */
  readonly why: string;
  /** How long the receiver has asked to be left alone; 0 if it has not. */
  readonly retryAfterMs: number;
}

/** One receiver. Whoever knows its URL can post to it, so that stays in here. */
export class Webhook {
  readonly id: string;
  /** For people and metrics, such as `hooks.slack.com#3f9a1c`. */
  readonly name: string;
  readonly #url: URL;
  readonly #signer: Signer | undefined;

  constructor(url: URL, signer?: Signer) {
    this.id = createHash('sha256').update(url.href).digest('hex').slice(0, 16);
    this.name = `${url.host}#${this.id.slice(0, 6)}`;
    this.#url = url;
    this.#signer = signer;
  }

  /** Tries once. Undefined if the receiver has taken the message. */
  async post({ id, body }: Message, signal?: AbortSignal): Promise<Failure | undefined> {
    const now = new Date();
    const headers = {
      'content-type': 'application/json',
      'user-agent': 'taxiway',
      'webhook-id': id,
      'webhook-timestamp': String(Math.floor(now.getTime() / 1000)),
      ...(this.#signer && { 'webhook-signature': this.#signer.sign(id, now, body) }),
    };
    try {
      const { status, retryAfter } = await httpRequest(this.#url, { body, headers, timeoutMs: TIMEOUT_MS, signal });
      if (status >= 200 && status < 300) return undefined;
      const why = `it answered ${status}${status >= 300 && status < 400 ? ', and redirects are not followed' : ''}`;
      return { why, retryAfterMs: waitOf(retryAfter) };
    } catch (error) {
      return { why: (error as Error).message.trim(), retryAfterMs: 0 };
    }
  }
}

/** The header has seconds or a date. */
function waitOf(retryAfter = ''): number {
  return /^\d+$/.test(retryAfter) ? Number(retryAfter) * 1000 : Math.max(Date.parse(retryAfter) - Date.now(), 0) || 0;
}

export function readWebhooks(env: Environment): Webhook[] {
  const variable = variableOf(WEBHOOK);
  const urls = parseValue(WEBHOOK.kind, readSecret(env, variable) ?? 'none', variable);
  const signer = signerOf(readSecret(env, SECRET));
  return [...new Map(urls.map((url) => [url.href, new Webhook(url, signer)])).values()];
}

function signerOf(secret: string | undefined): Signer | undefined {
  try {
    return secret === undefined ? undefined : new Signer(secret);
  } catch {
    throw new UsageError(`${SECRET} must be whsec_ and then base64. Make one: echo "whsec_$(openssl rand -base64 32)"`);
  }
}
