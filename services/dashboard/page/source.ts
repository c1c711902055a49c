import type { Answers } from '../api/answers.ts';

const TIMEOUT_MS = 30_000;
const UNREACHABLE = 'The dashboard service does not answer';

export interface Problem {
  readonly message: string;
}

export interface Watcher<Answer> {
  /** Undefined while there is nothing to ask. */
  query?(): Record<string, string | undefined> | undefined;
  show(answer: Answer): void;
  /** Called after every request, with undefined if it succeeded. */
  report?(problem: Problem | undefined): void;
}

export interface Refreshable {
  /** Asks again, unless the same request is under way. */
  refresh(): Promise<void>;
  /** Shows the last answer again, if it is still the one wanted. */
  redraw(): void;
}

/** One path of the API. Its watcher hears of an answer only when that has changed. */
export class Source<Path extends keyof Answers> implements Refreshable {
  readonly #path: Path;
  readonly #watcher: Watcher<Answers[Path]>;
  #pendingUrl: string | undefined;
  #shown: { url: string; body: string } | undefined;

  constructor(path: Path, watcher: Watcher<Answers[Path]>) {
    this.#path = path;
    this.#watcher = watcher;
  }

  async refresh(): Promise<void> {
    const url = this.#url();
    if (url === undefined || url === this.#pendingUrl) return;
    this.#pendingUrl = url;
    const body = await get(url);
    if (this.#pendingUrl === url) this.#pendingUrl = undefined;
    if (url !== this.#url()) return;
    if (typeof body === 'string' && (body !== this.#shown?.body || url !== this.#shown.url)) {
      this.#shown = { url, body };
      this.redraw();
    }
    this.#watcher.report?.(typeof body === 'string' ? undefined : body);
  }

  redraw(): void {
    if (this.#shown && this.#shown.url === this.#url()) this.#watcher.show(JSON.parse(this.#shown.body));
  }

  #url(): string | undefined {
    const query = this.#watcher.query ? this.#watcher.query() : {};
    if (!query) return undefined;
    const given = Object.entries(query).filter((entry): entry is [string, string] => entry[1] !== undefined);
    return `api/${this.#path}?${new URLSearchParams(given)}`;
  }
}

async function get(url: string): Promise<string | Problem> {
  try {
    const response = await fetch(url, { signal: AbortSignal.timeout(TIMEOUT_MS) });
    if (response.ok) return await response.text();
    const { error = UNREACHABLE } = (await response.json()) as { error?: string };
    return { message: error };
  } catch {
    return { message: UNREACHABLE };
  }
}
