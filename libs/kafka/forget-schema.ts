import type { RegistrySettings } from '../service/connections.ts';
import { OperationError, UnavailableError } from '../service/errors.ts';
import { httpRequest } from '../service/http-request.ts';

const TIMEOUT_MS = 10_000;

/** Deletes the topic's subject, which Confluent's client cannot, so that any schema may follow. Its ids stay readable. */
export async function forgetSchema({ url, auth, tls }: RegistrySettings, topic: string): Promise<void> {
  const login = auth && Buffer.from(`${auth.username}:${auth.password}`).toString('base64');
  const address = new URL(`${url.replace(/\/$/, '')}/subjects/${encodeURIComponent(topic)}-value`);
  const headers = login ? { authorization: `Basic ${login}` } : undefined;
  const request = { method: 'DELETE', headers, tls, timeoutMs: TIMEOUT_MS };
  const { status, text } = await httpRequest(address, request).catch(({ message }: Error) => ({
    status: 0,
    text: message,
  }));
  if (status === 200 || (status === 404 && /subject.*(not found|deleted)/i.test(text))) return;
  const problem = `The schema registry at ${url} could not delete ${topic}-value: ${text.slice(0, 200)}`;
  throw status >= 400 && status < 500 ? new OperationError(problem) : new UnavailableError(problem);
}
