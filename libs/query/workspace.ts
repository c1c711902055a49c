import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { type Environment, parseValue, wholeNumber } from '../service/environment.ts';
import { OperationError } from '../service/errors.ts';
import type { Reporter } from '../service/reporter.ts';
import { type DuckDb, withDuckDb } from './duckdb.ts';
import { PieceCache } from './events/piece-cache.ts';

/** A database and a folder that last for one question. */
export interface Workspace extends DuckDb {
  readonly cache: PieceCache;
  readonly reporter: Reporter;
  /** Of a Parquet file that is yet to be made. */
  newPath(): string;
}

export interface Asker {
  readonly env: Environment;
  readonly reporter: Reporter;
  readonly signal?: AbortSignal;
}

/** Beyond it DuckDB sorts, joins and groups on disk. */
const DEFAULT_MEMORY_MB = '400';
/** Each thread needs room of its own within the limit. */
const MB_PER_THREAD = 100;

export async function withWorkspace<T>(asker: Asker, work: (workspace: Workspace) => Promise<T>): Promise<T> {
  const { env, reporter, signal } = asker;
  const variable = 'TAXIWAY_QUERY_MEMORY_MB';
  const memoryMb = parseValue(wholeNumber(MB_PER_THREAD, 10_000_000), env[variable] || DEFAULT_MEMORY_MB, variable);
  const cache = new PieceCache(env);
  const settings = {
    memory_limit: `${memoryMb}MB`,
    threads: String(Math.min(availableParallelism(), Math.floor(memoryMb / MB_PER_THREAD))),
    temp_directory: join(cache.work.path, 'spill'),
    // It would hold the pieces in memory.
    enable_external_file_cache: 'false',
  };
  let files = 0;
  const newPath = (): string => join(cache.work.path, `${files++}.parquet`);
  try {
    return await withDuckDb(async (database) => {
      const interrupt = (): void => database.connection.interrupt();
      signal?.addEventListener('abort', interrupt);
      try {
        signal?.throwIfAborted();
        return await work({ ...database, cache, reporter, newPath });
      } catch (error) {
        signal?.throwIfAborted();
        throw withCure(error as Error, cache);
      } finally {
        signal?.removeEventListener('abort', interrupt);
      }
    }, settings);
  } finally {
    cache.close();
  }
}

/** For a failure of the disk, which the query is not to blame for. */
function withCure(error: Error, cache: PieceCache): Error {
  const [cause = ''] = error.message.split('\n');
  if ((error as NodeJS.ErrnoException).code === 'ENOSPC')
    return new OperationError(`The disk of ${cache.work.path} is full. TAXIWAY_QUERY_CACHE names another folder.`);
  if (!cause.includes(cache.work.path) || !cause.includes('.parquet')) return error;
  cache.dropTaken();
  return new OperationError(`${cause}. The cached files of this query are now dropped; ask again.`);
}
