/**
 * What each table is a copy of, and how far. Every filling of a table begins an *epoch*, a time in microseconds that
 * is later than all that was written before. Each write is stamped with the epoch plus an offset of the topic.
 */

import type { Row, Table } from '../../streams/table.ts';
import type { LiveOrigin } from '../store.ts';
import type { Definition } from './definitions.ts';
import type { Keyspace } from './keyspace.ts';

export const COPIES: Definition = {
  name: 'taxiway_copies',
  columns: { table_name: 'text', copy: 'text', is_being_filled: 'boolean' },
  partitionKey: ['table_name'],
  clustering: [],
};

export const POSITIONS: Definition = {
  name: 'taxiway_positions',
  columns: { table_name: 'text', part: 'int', epoch: 'bigint', position: 'bigint', witnesses: 'text' },
  partitionKey: ['table_name'],
  clustering: ['part'],
};

/** A filling that gives no sign of life for this long is taken over. */
export const LEASE_S = 15;

/** The record of one position can be written this many times. */
const STAGES = ['before', 'reached', 'leaving'] as const;
export type Stage = (typeof STAGES)[number];

export interface CopyRecord extends LiveOrigin {
  readonly epoch: number;
  readonly isFilled: boolean;
  /** Every row of the table came from this topic, so one that the topic lacks has been withdrawn. */
  readonly isWhole: boolean;
}

export interface Progress {
  readonly epoch: number;
  readonly position: number;
  /** The keys of the partition's oldest and newest rows that the table must have, where those are known. */
  readonly witnesses: readonly Row[];
}

export async function readCopy(
  keyspace: Keyspace,
  table: Table,
): Promise<(CopyRecord & { readonly isBeingFilled: boolean }) | undefined> {
  const [row] = await keyspace.query(`SELECT * FROM ${keyspace.qualified(COPIES.name)} WHERE table_name = ?`, [
    table.name,
  ]);
  if (!row?.copy) return undefined;
  const copy = JSON.parse(row.copy) as CopyRecord;
  return { ...copy, isBeingFilled: !copy.isFilled && row.is_being_filled === true };
}

export async function beginEpoch(keyspace: Keyspace, table: Table, copy: CopyRecord): Promise<void> {
  await renewLease(keyspace, table);
  await saveCopy(keyspace, table, copy, 0);
}

export function finishFilling(keyspace: Keyspace, table: Table, copy: CopyRecord): Promise<void> {
  return saveCopy(keyspace, table, { ...copy, isFilled: true }, 1);
}

/** Makes the sinks fill the table again. */
export function endEpoch(keyspace: Keyspace, table: Table, copy: CopyRecord): Promise<void> {
  return saveCopy(keyspace, table, { ...copy, isFilled: false }, 2);
}

/** The lease only saves work: of two fillings at once, the later epoch wins. */
export async function renewLease(keyspace: Keyspace, table: Table): Promise<void> {
  const update = `UPDATE ${keyspace.qualified(COPIES.name)} USING TTL ${LEASE_S}`;
  await keyspace.query(`${update} SET is_being_filled = true WHERE table_name = ?`, [table.name]);
}

/** By partition. */
export async function readProgress(keyspace: Keyspace, table: Table): Promise<Map<number, Progress>> {
  const rows = await keyspace.query(`SELECT * FROM ${keyspace.qualified(POSITIONS.name)} WHERE table_name = ?`, [
    table.name,
  ]);
  return new Map(
    rows.map(({ part, epoch, position, witnesses }) => [
      part,
      { epoch: Number(String(epoch)), position: Number(String(position)), witnesses: JSON.parse(witnesses) },
    ]),
  );
}

/** A position never moves back. */
export function stampOf({ epoch, position }: Progress, stage: Stage): number {
  return epoch + position * STAGES.length + STAGES.indexOf(stage);
}

export async function saveProgress(
  keyspace: Keyspace,
  table: Table,
  partition: number,
  progress: Progress,
  stage: Stage,
): Promise<void> {
  const { epoch, position, witnesses } = progress;
  await keyspace.query(
    `INSERT INTO ${keyspace.qualified(POSITIONS.name)} (table_name, part, epoch, position, witnesses) VALUES (?, ?, ?, ?, ?) USING TIMESTAMP ?`,
    [table.name, partition, epoch, position, JSON.stringify(witnesses), stampOf(progress, stage)],
  );
}

async function saveCopy(keyspace: Keyspace, table: Table, copy: CopyRecord, stage: number): Promise<void> {
  await keyspace.query(
    `UPDATE ${keyspace.qualified(COPIES.name)} USING TIMESTAMP ? SET copy = ? WHERE table_name = ?`,
    [copy.epoch + stage, JSON.stringify(copy), table.name],
  );
}
