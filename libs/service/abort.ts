import { setMaxListeners } from 'node:events';

/**
 * Runs `work` with a signal that aborts with `parent`, or when `work` says so, and in any case once `work` is over.
 * `AbortSignal.any` would do, but leaks on a long-lived parent in Node 20.
 */
export async function inScope<T>(
  parent: AbortSignal | undefined,
  work: (scope: AbortController) => Promise<T>,
): Promise<T> {
  const scope = new AbortController();
  setMaxListeners(0, scope.signal);
  const abort = (): void => scope.abort(parent?.reason);
  if (parent?.aborted) abort();
  parent?.addEventListener('abort', abort);
  try {
    return await work(scope);
  } finally {
    parent?.removeEventListener('abort', abort);
    scope.abort();
  }
}

/** Runs all side by side. The first to fail stops the rest, and its error is thrown once they have stopped. */
export function together(
  parent: AbortSignal | undefined,
  works: readonly ((signal: AbortSignal) => Promise<void>)[],
): Promise<void> {
  return inScope(parent, async (scope) => {
    const errors: unknown[] = [];
    const fail = (error: unknown): void => {
      if (!scope.signal.aborted) errors.push(error);
      scope.abort();
    };
    await Promise.all(works.map((work) => work(scope.signal).catch(fail)));
    if (errors.length > 0) throw errors[0];
  });
}
