import { isAbsolute, relative } from 'node:path';

export interface ProgressBar {
  update(fraction: number, detail: string): void;
  stop(): void;
}

/** How the producer talks to the person who runs it. */
export interface Reporter {
  say(message: string): void;
  warn(message: string): void;
  progress(label: string): ProgressBar;
}

export function counted(count: number, noun: string): string {
  return `${count.toLocaleString('en-US')} ${noun}${count === 1 ? '' : 's'}`;
}

const MAX_LISTED = 3;

/** `a`, `a and b`, or `a, b, c and 4 more`. */
export function listed(names: readonly string[]): string {
  const parts =
    names.length > MAX_LISTED + 1 ? [...names.slice(0, MAX_LISTED), `${names.length - MAX_LISTED} more`] : names;
  return parts.length < 2 ? parts.join() : `${parts.slice(0, -1).join(', ')} and ${parts.at(-1)}`;
}

/** A stored path as it is named from the current folder. */
export function shortName(path: string): string {
  const near = isAbsolute(path) ? relative('.', path) : path;
  return near.startsWith('..') ? path : near;
}
