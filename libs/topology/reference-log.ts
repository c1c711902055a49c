import { createHash } from 'node:crypto';
import * as avro from '../avro/shape.ts';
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

/** The versions in force once `added` have been sent too. One that is sent again moves to the end. */
export function withVersions(inForce: readonly string[], added: readonly ReferenceVersion[]): string[] {
  const versions = added.map(({ version }) => version);
  return [...inForce.filter((version) => !versions.includes(version)), ...versions];
}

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

  inForce(): string[] {
    return [...this.#versions].flatMap(([version, rows]) => (rows[0]?.isShared ? [version] : []));
  }

  /** Undefined if one of the versions is missing. */
  rowsOf(versions: readonly string[]): ReferenceRow[] | undefined {
    return versions.every((version) => this.#versions.has(version))
      ? versions.flatMap((version) => this.#versions.get(version) ?? [])
      : undefined;
  }

  with(added: readonly ReferenceVersion[]): ReferenceLog {
    const kept = [...this.#versions].filter(([version]) => !added.some((one) => one.version === version));
    return new ReferenceLog([
      ...kept.flatMap(([, rows]) => rows),
      ...added.flatMap(recordsOf).map(([, record]) => record),
    ]);
  }
}
