import { createHash } from 'node:crypto';
import * as avro from '../avro/shape.ts';
import { IN_FORCE } from '../engine/enrich/open-feed.ts';
import type { ReferenceRow } from '../streams/reference.ts';

export const referenceRecordShape = avro.record('ReferenceRow', 'One row of one version of a reference file.', {
  version: avro.field(avro.string, 'A hash of all its rows. A version never changes, so a replay sees the same.'),
  rows: avro.field(avro.int, 'How many rows the version has.'),
  isShared: avro.field(avro.boolean, 'Whether it is in force for later feeds. That of the demo is not.'),
  table: avro.string,
  key: avro.string,
  fields: avro.map(avro.string),
});

export type ReferenceRecord = avro.TypeOf<typeof referenceRecordShape>;

export interface ReferenceVersion {
  readonly version: string;
  readonly isShared: boolean;
  readonly rows: readonly ReferenceRow[];
}

export function versionOf(rows: readonly ReferenceRow[], isShared: boolean): ReferenceVersion {
  const version = createHash('sha256')
    .update(JSON.stringify([isShared, rows]))
    .digest('hex')
    .slice(0, 16);
  return { version, isShared, rows };
}

export function recordsOf({ version, isShared, rows }: ReferenceVersion): [key: string, record: ReferenceRecord][] {
  return rows.map((row) => [`${version}/${row.table}/${row.key}`, { version, rows: rows.length, isShared, ...row }]);
}

/** The `table` of a version that only lists others. */
const LIST = '#versions';
/** Marks, progress and history repeat the names of the versions in force, so that many are folded into a list. */
const MAX_NAMES_IN_FORCE = 16;

/** What a pipeline's reference topic holds. */
export class ReferenceLog {
  readonly #versions = new Map<string, ReferenceRecord[]>();

  /** `records` are the latest of each key, in the order of the topic. */
  constructor(records: Iterable<ReferenceRecord>) {
    for (const record of records) {
      const rows = this.#versions.get(record.version);
      if (rows) rows.push(record);
      else this.#versions.set(record.version, [record]);
    }
    for (const [version, rows] of this.#versions) if (rows.length !== rows[0]?.rows) this.#versions.delete(version);
  }

  /** A later one overrides an earlier. The first may be a list, which stands for all that came before it. */
  inForce(): string[] {
    const shared = [...this.#versions].flatMap(([version, rows]) => (rows[0]?.isShared ? [version] : []));
    return shared.slice(
      Math.max(
        shared.findLastIndex((version) => this.#listedBy(version)),
        0,
      ),
    );
  }

  /** Every version that is whole, in force or not. */
  stored(): string[] {
    return [...this.#versions.keys()];
  }

  /** Undefined if one of the versions is missing. */
  rowsOf(versions: readonly string[]): ReferenceRow[] | undefined {
    const expanded = this.#expand(versions);
    return expanded.every((version) => this.#versions.has(version))
      ? expanded.flatMap((version) => this.#versions.get(version) ?? [])
      : undefined;
  }

  /** What must be written for `added` to be stored and, if shared, to come last among those in force. */
  toWrite(added: readonly ReferenceVersion[]): ReferenceVersion[] {
    const own = added.filter(({ version, isShared }) => !isShared && !this.#versions.has(version));
    const shared = added.filter(({ isShared, rows }) => isShared && rows.length > 0);
    const inForce = this.inForce();
    const after = this.#expand([...inForce, ...shared.map(({ version }) => version)]);
    const isStored = shared.every(({ version }) => this.#versions.has(version));
    if (isStored && after.join() === this.#expand(inForce).join()) return own;
    // The list follows from the log alone, so two senders that race give it the same name.
    const list = versionOf([{ table: LIST, key: '', fields: { versions: inForce.join() } }], true);
    return [...own, ...(inForce.length >= MAX_NAMES_IN_FORCE ? [list] : []), ...shared];
  }

  with(added: readonly ReferenceVersion[]): ReferenceLog {
    const log = new ReferenceLog([]);
    for (const [version, rows] of this.#versions) log.#versions.set(version, rows);
    for (const written of this.toWrite(added)) {
      log.#versions.delete(written.version);
      log.#versions.set(
        written.version,
        recordsOf(written).map(([, record]) => record),
      );
    }
    return log;
  }

  /** Without lists, and each version only in its last place. */
  #expand(versions: readonly string[]): string[] {
    const [seen, latestFirst] = [new Set<string>(), [] as string[]];
    const left = versions.flatMap((version) => (version.startsWith(IN_FORCE) ? this.inForce() : [version]));
    for (let version = left.pop(); version !== undefined; version = left.pop()) {
      if (seen.has(version)) continue;
      seen.add(version);
      const listed = this.#listedBy(version);
      if (listed) for (const member of listed) left.push(member);
      else latestFirst.push(version);
    }
    return latestFirst.reverse();
  }

  #listedBy(version: string): string[] | undefined {
    const [first] = this.#versions.get(version) ?? [];
    return first?.table === LIST ? first.fields.versions?.split(',') : undefined;
  }
}
