import { answerWithin } from '../../libs/service/deadline.ts';
import type { Database } from '../../libs/sinks/mysql/database.ts';
import { POSITIONS } from '../../libs/sinks/mysql/positions.ts';
import { BriefCache } from './brief-cache.ts';

const PROBE_LIMIT_MS = 1500;
const VERSIONS_LIMIT_MS = 4000;

/** Cached reads of MySQL. The sink stores its positions with its rows, so they tell cheaply when a table has changed. */
export class Tables {
  /** For reads that are too large to keep. */
  readonly database: Database;
  readonly #forChecks: Database;
  readonly #cache = new BriefCache();

  /** Checks have connections of their own, so that slow queries do not make the server look absent. */
  constructor(forQueries: Database, forChecks: Database) {
    this.database = forQueries;
    this.#forChecks = forChecks;
  }

  /** `table` is the one whose changes make the rows stale. */
  rows<Row>(table: string, sql: string, values: unknown[] = []): Promise<Row[]> {
    return this.digest(table, sql, values, (rows: Row[]) => rows);
  }

  /** Keeps what `reduce` makes of the rows, and not the rows. */
  async digest<Row, T>(table: string, sql: string, values: unknown[], reduce: (rows: Row[]) => T): Promise<T> {
    const versions = await answerWithin(VERSIONS_LIMIT_MS, 'MySQL', this.#versions());
    const compute = async (): Promise<T> => reduce((await this.database.query(sql, values)) as Row[]);
    return this.#cache.get(JSON.stringify([sql, values]), compute, versions.get(table) ?? 'empty');
  }

  areReachable(): Promise<boolean> {
    return answerWithin(PROBE_LIMIT_MS, 'MySQL', this.#versions()).then(
      () => true,
      () => false,
    );
  }

  async close(): Promise<void> {
    await Promise.all([this.database.close(), this.#forChecks.close()]);
  }

  #versions(): Promise<Map<string, string>> {
    return this.#cache.get('versions', async () => {
      const sql = `SELECT table_name AS name, SUM(position) AS version FROM ${POSITIONS.name} GROUP BY table_name`;
      const rows = await this.#forChecks.query(sql);
      return new Map(rows.map(({ name, version }) => [String(name), String(version)]));
    });
  }
}
