import type { ReferenceRow } from '../../streams/reference.ts';

/** A row of the fields that have a value, or no row if none has. */
export function referenceRows(table: string, key: string, values: Record<string, string | undefined>): ReferenceRow[] {
  const entries = Object.entries(values).filter((entry): entry is [string, string] => entry[1] !== undefined);
  return entries.length > 0 ? [{ table, key, fields: Object.fromEntries(entries) }] : [];
}

/** The fields of each key of one table, a later row overriding an earlier one field by field. */
export function mergeRows(rows: readonly ReferenceRow[], table: string): Map<string, Record<string, string>> {
  const merged = new Map<string, Record<string, string>>();
  for (const row of rows) {
    if (row.table === table) merged.set(row.key, { ...merged.get(row.key), ...row.fields });
  }
  return merged;
}
