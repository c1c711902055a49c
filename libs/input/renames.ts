import { nameKey, type TableFormat } from '../pipelines/input/format.ts';
import { quote } from '../pipelines/input/values.ts';
import { UsageError } from '../service/errors.ts';
import { nearestNames } from './nearest-names.ts';

/** What `--column ORIGIN=from_airport` says: under which name the files have one of our columns. */
export class Renames {
  /** As they were given. */
  readonly texts: readonly string[];
  /** By the key of our name. */
  readonly #given = new Map<string, { readonly flag: string; readonly theirKey: string }>();
  readonly #found = new Set<string>();

  /** Throws `UsageError` at a name that none of the formats has. */
  constructor(texts: readonly string[] = [], formats: readonly TableFormat<unknown>[] = []) {
    this.texts = texts;
    const roles = formats.flatMap(({ columns }) => Object.values(columns));
    for (const text of texts) {
      const flag = `--column ${quote(text)}`;
      const [ours = '', ...theirs] = text.split('=');
      const theirKey = nameKey(theirs.join());
      if (theirKey === '') {
        throw new UsageError(
          `${flag}: give the usual name and the file's, as in ORIGIN=from_airport. A name alone needs --pipeline words.`,
        );
      }
      const meant = roles.filter((names) => names.some((name) => nameKey(name) === nameKey(ours)));
      if (meant.length === 0) {
        const nearest = nearestNames([ours], roles.flat());
        const hint = nearest.length > 0 ? ` The nearest are ${nearest.join(', ')}.` : '';
        throw new UsageError(`${flag}: the usual name comes first, and ${quote(ours)} is none.${hint}`);
      }
      const earlier = meant.flat().find((name) => (this.theirKey(nameKey(name)) ?? theirKey) !== theirKey);
      if (earlier) throw new UsageError(`${flag} contradicts ${this.#given.get(nameKey(earlier))?.flag}.`);
      this.#given.set(nameKey(ours), { flag, theirKey });
    }
  }

  get isEmpty(): boolean {
    return this.#given.size === 0;
  }

  theirKey(ourKey: string): string | undefined {
    return this.#given.get(ourKey)?.theirKey;
  }

  noteFound(ourKey: string): void {
    this.#found.add(ourKey);
  }

  /** A slip in the name of an optional column would otherwise go unnoticed. */
  checkAllFound(): void {
    for (const [ourKey, { flag }] of this.#given) {
      if (!this.#found.has(ourKey)) throw new UsageError(`${flag}: no file has such a column.`);
    }
  }

  /** The same for every order and spelling. */
  flags(): string[] {
    return [...this.#given].map(([ourKey, { theirKey }]) => `--column ${ourKey}=${theirKey}`).sort();
  }
}
