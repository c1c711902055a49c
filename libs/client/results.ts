/** The rows of the result topics. */
import type { Deployment } from '../deployment/deployment.ts';
import { existing } from '../deployment/existing-topic.ts';
import { readTopic } from '../kafka/read-topic.ts';
import { together } from '../service/abort.ts';
import { UsageError } from '../service/errors.ts';
import { parseKey } from '../sinks/result-key.ts';
import { SpellChanges, type SpellChangeType, type SpellRecord, sentenceOf } from '../streams/spell-changes.ts';
import { isSpellTable, type SpellTable } from '../streams/spell-table.ts';
import { columnsOf, keyOf, type Row, type Table } from '../streams/table.ts';
import { formatDay } from '../streams/time.ts';
import { relationNamed } from '../topology/relation-named.ts';
import { schemaOf } from '../topology/schema.ts';
import { lookAtKafka, rowsFrom } from './connection.ts';
import type { Cells, ReadOptions, TableName } from './options.ts';
import type { Tables } from './tables.generated.ts';

export type KeyOf<Name> = Name extends keyof Tables ? Tables[Name]['key'] : Cells;
export type RowOf<Name> = Name extends keyof Tables ? Tables[Name]['key'] & Tables[Name]['values'] : Cells;
/** A withdrawal has only the key of the row that no longer holds. */
export type ChangeOf<Name> = (RowOf<Name> & { withdrawn: false }) | (KeyOf<Name> & { withdrawn: true });

/** A spell, as a webhook is told of it. */
export interface Alert {
  /** Only those who follow see `grown` and `withdrawn`. */
  readonly type: 'opened' | 'grown' | 'closed' | 'withdrawn';
  readonly table: string;
  readonly row: Cells;
  /** One sentence, in the place's local time. */
  readonly text: string;
}

/** The rows that stand when the topic has been read to its end, each once. With `follow`, every change, for ever. */
export function read<Name extends TableName>(
  table: Name,
  options?: ReadOptions & { follow?: false },
): AsyncIterable<RowOf<Name>>;
export function read<Name extends TableName>(
  table: Name,
  options: ReadOptions & { follow: true },
): AsyncIterable<ChangeOf<Name>>;
export function read<Name extends TableName>(
  table: Name,
  options: ReadOptions,
): AsyncIterable<RowOf<Name> | ChangeOf<Name>>;
export function read(name: string, options: ReadOptions = {}): AsyncIterable<unknown> {
  return rowsFrom<Cells>(options, async (call) => {
    const work = async (deployment: Deployment): Promise<void> => {
      const table = relationNamed(name, deployment.topology.settings.pipelines);
      if ('source' in table)
        throw new UsageError(`${table.name} is a view, and has no topic; read ${table.source.name}.`);
      const convert = converter(table);
      if (!options.follow) return call.send((await standing(deployment, table, call.signal)).map(convert));
      const changeOf = ({ key, value }: SpellRecord): Cells[] => {
        const row = value ?? parseKey(table, key);
        return row ? [Object.assign(convert(row), { withdrawn: value === null })] : [];
      };
      return follow(deployment, table, (records) => call.send(records.flatMap(changeOf)), call.signal);
    };
    await lookAtKafka(call, work, options.follow ? Infinity : undefined);
  });
}

/** The spells of every table, by their start. With `follow`, each change to one, for ever. */
export function alerts(options: ReadOptions = {}): AsyncIterable<Alert> {
  return rowsFrom<Alert>(options, async (call) => {
    const work = async (deployment: Deployment): Promise<void> => {
      const tables = schemaOf(deployment.topology.settings.pipelines).tables.filter(isSpellTable);
      const followOne = (table: SpellTable, signal: AbortSignal): Promise<void> => {
        const changes = new SpellChanges(table);
        const send = (records: SpellRecord[]): Promise<void> =>
          call.send(changes.ofAll(records).flatMap((some) => some.map(({ row, type }) => alertOf(table, row, type))));
        return follow(deployment, table, send, signal);
      };
      if (options.follow)
        return together(
          call.signal,
          tables.map((table) => (signal) => followOne(table, signal)),
        );
      const all: Alert[] = [];
      for (const table of tables) {
        for (const row of await standing(deployment, table, call.signal))
          all.push(alertOf(table, row, row.is_open ? 'opened' : 'closed'));
      }
      return call.send(all.sort((a, b) => Number(a.row.started_at) - Number(b.row.started_at)));
    };
    await lookAtKafka(call, work, options.follow ? Infinity : undefined);
  });
}

function alertOf(table: SpellTable, row: Row, type: SpellChangeType): Alert {
  return { type, table: table.name, row: converter(table)({ ...row }), text: sentenceOf(table, row, type) };
}

async function standing(deployment: Deployment, table: Table, signal: AbortSignal): Promise<Row[]> {
  const rows = new Map<string | undefined, Row>();
  const visit = (row: Row | null, key: string | undefined): unknown =>
    row ? rows.set(keyOf(table, row), row) : rows.delete(key);
  const topic = existing(deployment.topology.resultsOf(table));
  await readTopic(deployment, topic, 'stableEnd', { visit, unreadable: deployment.log.warn }, signal);
  return [...rows.values()];
}

function follow(
  deployment: Deployment,
  table: Table,
  send: (records: SpellRecord[]) => Promise<void>,
  signal: AbortSignal,
): Promise<void> {
  const records: SpellRecord[] = [];
  const visit = (value: Row | null, key: string | undefined): unknown => records.push({ key, value });
  const visitor = { visit, unreadable: deployment.log.warn, drain: () => send(records.splice(0)) };
  return readTopic(deployment, existing(deployment.topology.resultsOf(table)), 'never', visitor, signal);
}

/** Changes a row in place. */
function converter(table: Table): (row: Cells) => Cells {
  const times = Object.entries(columnsOf(table)).filter(([, type]) => type === 'instant' || type === 'day');
  return (row) => {
    for (const [name, type] of times) {
      const cell = row[name];
      if (typeof cell === 'number') row[name] = type === 'day' ? formatDay(cell) : new Date(cell);
    }
    return row;
  };
}
