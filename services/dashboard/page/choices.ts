/** What the user has chosen lives in the address, so that it survives a reload and can be shared. */

const listeners: (() => void)[] = [];

export function chosen(name: string): string | undefined {
  return new URLSearchParams(location.search).get(name) || undefined;
}

/** An empty value is the default. */
export function choose(name: string, value: string): void {
  const url = new URL(location.href);
  if (value) url.searchParams.set(name, value);
  else url.searchParams.delete(name);
  history.replaceState(null, '', url);
  for (const listener of listeners) listener();
}

export function onChoice(listener: () => void): void {
  listeners.push(listener);
}
