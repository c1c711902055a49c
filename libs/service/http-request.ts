import { request as plainRequest } from 'node:http';
import { request as secureRequest } from 'node:https';
import type { TlsSettings } from './connections.ts';

export interface HttpRequest {
  /** By default GET, or POST with a body. */
  readonly method?: string;
  readonly body?: string;
  readonly headers?: Readonly<Record<string, string>>;
  readonly tls?: TlsSettings;
  /** For the whole exchange. */
  readonly timeoutMs: number;
  readonly signal?: AbortSignal;
}

export interface HttpAnswer {
  readonly status: number;
  readonly retryAfter: string | undefined;
  readonly text: string;
}

/** What a server sends beyond this is dropped. */
const MAX_ANSWER_LENGTH = 16 * 1024 * 1024;

/** It follows no redirect. Not `fetch`, which takes no authority of the user's and costs each service megabytes. */
export function httpRequest(
  url: URL,
  { method, body, headers, tls, timeoutMs, signal }: HttpRequest,
): Promise<HttpAnswer> {
  return new Promise((resolve, reject) => {
    const send = url.protocol === 'https:' ? secureRequest : plainRequest;
    const options = { ...tls, method: method ?? (body === undefined ? 'GET' : 'POST'), headers, signal, agent: false };
    const request = send(url, options, (response) => {
      let text = '';
      response.setEncoding('utf8').on('data', (chunk: string) => {
        if (text.length < MAX_ANSWER_LENGTH) text += chunk;
      });
      response.on('error', reject).on('end', () => {
        resolve({ status: response.statusCode as number, retryAfter: response.headers['retry-after'], text });
      });
    });
    const timer = setTimeout(() => request.destroy(new Error(`no answer within ${timeoutMs / 1000} s`)), timeoutMs);
    request.on('close', () => clearTimeout(timer));
    // A name with several addresses fails with a code and no message.
    request.on('error', (error: NodeJS.ErrnoException) => reject(error.message ? error : new Error(error.code)));
    request.end(body);
  });
}
