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
