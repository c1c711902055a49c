/** The address is the view: the page is drawn from it alone, and every choice is a link to another. */
import { upgraded } from './earlier-addresses.ts';

export type Choices = Readonly<Record<string, string | undefined>>;

let draw = (): void => {};

export function chosen(name: string): string | undefined {
  return new URLSearchParams(location.search).get(name) ?? undefined;
}

export function allChosen(): Readonly<Record<string, string>> {
  return Object.fromEntries(new URLSearchParams(location.search));
}

/** It is relative, so the page works under any path. */
export function queryOf(choices: Choices): string {
  const given = Object.entries(choices).filter((entry): entry is [string, string] => entry[1] !== undefined);
  return given.length > 0 ? `?${new URLSearchParams(given)}` : '';
}

/** This view with other choices. Undefined takes one back. */
export function changed(choices: Choices): string {
  return queryOf({ ...allChosen(), ...choices }) || './';
}

/** Another view, of the same day. */
export function viewOf(view: string | undefined, choices: Choices = {}): string {
  return queryOf({ view, day: chosen('day'), ...choices }) || './';
}

/** When one of these changes, the reader starts from the top. */
const SUBJECT = ['view', 'airport', 'airline', 'origin', 'destination', 'day', 'page'];

export function go(address: string): void {
  if (new URL(address, location.href).href === location.href) return;
  const [view, subject, focused] = [chosen('view'), SUBJECT.map(chosen).join(), document.activeElement];
  history.pushState(null, '', address);
  draw();
  if (SUBJECT.map(chosen).join() !== subject) scrollTo(0, 0);
  // The keyboard and screen readers go on from the heading.
  if (chosen('view') !== view || !focused?.isConnected) document.querySelector('h1')?.focus({ preventScroll: true });
}

/** Calls `redraw` now, and whenever the address changes. */
export function followAddress(redraw: () => void): void {
  draw = redraw;
  const arrive = (): void => {
    const choices = upgraded(allChosen(), location.hash);
    if (choices) history.replaceState(null, '', queryOf(choices) || './');
    draw();
  };
  addEventListener('popstate', arrive);
  addEventListener('click', (event) => {
    const link = (event.target as Element).closest('a, [data-href]');
    const address = link?.getAttribute('href') ?? link?.getAttribute('data-href');
    const isPlain = !(event.metaKey || event.ctrlKey || event.shiftKey || event.altKey);
    if (!address || !isPlain || !(address === './' || address.startsWith('?'))) return;
    event.preventDefault();
    go(address);
  });
  arrive();
}
