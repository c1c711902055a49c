/** Answers are kept by their whole request, so figures can never stand under another's name. */
import { QueryClient, QueryObserver } from '@tanstack/query-core';
import { useLayoutEffect, useMemo, useReducer } from 'preact/hooks';
import type { Answers } from '../../api/answers.ts';
import { type Choices, queryOf } from './address.ts';

const POLL_MS = 2000;
const TIMEOUT_MS = 30_000;
/** These cost more, or change less. */
const SLOW_POLL_MS: Partial<Record<keyof Answers, number>> = {
  names: 15_000,
  'tables/events': 60_000,
  'flights/causes': 60_000,
};

const client = new QueryClient({
  // The service is often on this very machine, so being offline says nothing.
  defaultOptions: { queries: { retry: false, networkMode: 'always', gcTime: 60_000 } },
});
client.mount();

export interface Asked<Answer> {
  /** After a failure it is the last answer to the same request. */
  readonly answer: Answer | undefined;
  readonly failure: Failure | undefined;
}

export class Failure extends Error {
  /** Whether the request is at fault, and not the service. */
  readonly isRefusal: boolean;

  constructor(message: string, isRefusal = false) {
    super(message);
    this.isRefusal = isRefusal;
  }
}

export async function get(url: string, signal?: AbortSignal): Promise<Response> {
  const response = await fetch(url, { signal }).catch(() => undefined);
  if (response?.ok) return response;
  const body = await response?.json().catch(() => undefined);
  throw new Failure(body?.error ?? 'The dashboard service does not answer.', response?.status === 400);
}

function useRedraw(): () => void {
  const [, redraw] = useReducer<number, void>((count) => count + 1, 0);
  return () => redraw();
}

/** Asks again and again while the tab is visible. */
export function useApi<Path extends keyof Answers>(path: Path, choices: Choices = {}): Asked<Answers[Path]> {
  const url = `api/${path}${queryOf(choices)}`;
  const observer = useMemo(
    () =>
      new QueryObserver<Answers[Path], Failure>(client, {
        queryKey: [url],
        queryFn: async ({ signal }) =>
          (await get(url, AbortSignal.any([signal, AbortSignal.timeout(TIMEOUT_MS)]))).json(),
        refetchInterval: ({ state }) => (state.data && !state.error ? SLOW_POLL_MS[path] : undefined) ?? POLL_MS,
        staleTime: POLL_MS / 2,
        notifyOnChangeProps: ['data', 'error'],
      }),
    [url],
  );
  const redraw = useRedraw();
  useLayoutEffect(() => observer.subscribe(redraw), [observer]);
  const { data, error } = observer.getCurrentResult();
  return { answer: data, failure: error ?? failureOf(observer.getCurrentQuery()) };
}

const lastFailures = new WeakMap<object, Failure>();

/** The library forgets the error of a request without an answer while it tries again, which would make the page flicker. */
function failureOf(query: { state: { status: string; error: unknown } }): Failure | undefined {
  if (query.state.error) lastFailures.set(query, query.state.error as Failure);
  return query.state.status === 'success' ? undefined : lastFailures.get(query);
}

/** Of all that the page is asking just now. */
export function useRequests(): { readonly isLoading: boolean; readonly failures: readonly Failure[] } {
  const redraw = useRedraw();
  useLayoutEffect(() => client.getQueryCache().subscribe(redraw), []);
  const queries = client.getQueryCache().findAll({ type: 'active' });
  return {
    isLoading: queries.some(({ state }) => state.status === 'pending'),
    failures: queries.flatMap((query) => failureOf(query) ?? []),
  };
}
