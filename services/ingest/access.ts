/** Who may write. */
import { createHash, timingSafeEqual } from 'node:crypto';
import type { IncomingHttpHeaders } from 'node:http';
import { type Environment, readSecret } from '../../libs/service/environment.ts';
import { UsageError } from '../../libs/service/errors.ts';

const TOKEN = 'TAXIWAY_INGEST_TOKEN';
const LOOPBACK = /^(localhost|127(\.\d{1,3}){3}|::1)$/;

export interface Refusal {
  readonly code: 401 | 403;
  readonly error: string;
}

/** Why the service may not start, if there is a reason. */
export function whyUnsafe(env: Environment): string | undefined {
  const host = env.TAXIWAY_HTTP_HOST || 'localhost';
  if (LOOPBACK.test(host) || readSecret(env, TOKEN) !== undefined) return undefined;
  return `On ${host} others can reach the ingest service, so it needs a token. Set ${TOKEN} to a long random text.`;
}

export function accessCheck(env: Environment): (headers: IncomingHttpHeaders) => Refusal | undefined {
  const why = whyUnsafe(env);
  if (why) throw new UsageError(why);
  const token = readSecret(env, TOKEN);
  if (token !== undefined && !/^[!-~]+$/.test(token)) {
    throw new UsageError(
      `${TOKEN} must fit into a header: only ASCII letters, digits and punctuation, with no spaces.`,
    );
  }
  const wanted = token === undefined ? undefined : digestOf(token);
  return ({ origin, authorization = '' }) => {
    // A browser puts this header on every POST, and no page can take it off.
    if (origin !== undefined) return { code: 403, error: 'Web pages may not send events; the request has an Origin.' };
    const given = /^Bearer +(\S+)$/i.exec(authorization)?.[1] ?? '';
    if (!wanted || timingSafeEqual(digestOf(given), wanted)) return undefined;
    return { code: 401, error: `Send the header "Authorization: Bearer TOKEN", with the value of ${TOKEN}.` };
  };
}

/** Digests have one length, so the time of a comparison tells nothing. */
function digestOf(token: string): Buffer {
  return createHash('sha256').update(token).digest();
}
