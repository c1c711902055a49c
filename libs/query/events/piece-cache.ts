import { linkSync, lstatSync, mkdirSync, readdirSync, rmSync, statSync, utimesSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { type Environment, parseValue, wholeNumber } from '../../service/environment.ts';
import { OperationError } from '../../service/errors.ts';
import { DAY_MS } from '../../streams/time.ts';
import { type TemporaryFolder, temporaryFolder } from '../temporary-folder.ts';

const DEFAULT_MB = '512';
/** The name of a piece, then a bit for each of the relation's columns that the file has. */
const ENTRY = /^([\da-f]{32})-([\da-f]+)\.parquet$/;
const WORK_PREFIX = 'taxiway-work-';

/**
 * Keeps pieces on disk, up to a size, and drops those that were used longest ago. A question reads them through hard
 * links in a folder of its own, so that another process may drop them meanwhile.
 */
export class PieceCache {
  readonly work: TemporaryFolder;
  readonly #folder: string;
  readonly #maxBytes: number;
  readonly #entries = new Map<string, bigint[]>();
  readonly #taken: string[] = [];

  constructor(env: Environment) {
    const size = 'TAXIWAY_QUERY_CACHE_MB';
    this.#maxBytes = parseValue(wholeNumber(0, 10_000_000), env[size] || DEFAULT_MB, size) * 2 ** 20;
    this.#folder = resolve(env.TAXIWAY_QUERY_CACHE || join(tmpdir(), `taxiway-query-${process.getuid?.() ?? 'cache'}`));
    try {
      mkdirSync(this.#folder, { recursive: true, mode: 0o700 });
      // In a shared /tmp, somebody else could have put it there, and could then read and forge answers.
      if (!env.TAXIWAY_QUERY_CACHE && lstatSync(this.#folder).uid !== (process.getuid?.() ?? 0))
        throw new Error('it belongs to another user');
      this.work = temporaryFolder(join(this.#folder, WORK_PREFIX));
    } catch (cause) {
      const cure = 'TAXIWAY_QUERY_CACHE names another folder';
      throw new OperationError(`Cannot work in ${this.#folder} (${(cause as Error).message}). ${cure}.`, { cause });
    }
    for (const file of this.#maxBytes > 0 ? readdirSync(this.#folder) : []) {
      const [, name, columns] = ENTRY.exec(file) ?? [];
      if (name) this.#entries.set(name, [...(this.#entries.get(name) ?? []), BigInt(`0x${columns}`)]);
    }
  }

  /** Makes `path` a file of the piece with those columns or more, if there is one. */
  take(name: string, columns: bigint, path: string): boolean {
    const found = this.#entries.get(name)?.find((kept) => (kept & columns) === columns);
    if (found === undefined || !linked(this.#pathOf(name, found), path)) return false;
    this.#taken.push(this.#pathOf(name, found));
    utimesSync(path, new Date(), new Date());
    return true;
  }

  keep(name: string, columns: bigint, path: string): void {
    if (this.#maxBytes > 0) linked(path, this.#pathOf(name, columns));
  }

  /** For when one of them cannot be read. */
  dropTaken(): void {
    for (const path of this.#taken) rmSync(path, { force: true });
  }

  close(): void {
    this.work.remove();
    const files = readdirSync(this.#folder).flatMap((name) => {
      const path = join(this.#folder, name);
      const stats = statSync(path, { throwIfNoEntry: false });
      return stats ? [{ name, path, size: stats.size, usedAt: stats.mtimeMs }] : [];
    });
    let bytes = 0;
    for (const { name, path, size, usedAt } of files.sort((a, b) => b.usedAt - a.usedAt)) {
      if (ENTRY.test(name)) bytes += size;
      // A process that is killed leaves its folder behind.
      const isLeftOver = name.startsWith(WORK_PREFIX) && usedAt < Date.now() - DAY_MS;
      if (isLeftOver || (ENTRY.test(name) && bytes > this.#maxBytes)) rmSync(path, { recursive: true, force: true });
    }
  }

  #pathOf(name: string, columns: bigint): string {
    return join(this.#folder, `${name}-${columns.toString(16)}.parquet`);
  }
}

/** It fails if another process has just dropped or kept the piece, or if the disk has no links. */
function linked(from: string, to: string): boolean {
  try {
    linkSync(from, to);
    return true;
  } catch {
    return false;
  }
}
