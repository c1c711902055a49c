/** `taxiway/client`: the rows of a result topic, for programs. */
import { once } from 'node:events';
import { PassThrough } from 'node:stream';
import { existing } from '../../services/cli/existing-topic.ts';
import { relationNamed } from '../../services/cli/relations.ts';
import { LOOKING_PATIENCE_MS, withServers } from '../../services/cli/servers.ts';
import { type Deployment, withDeployment } from '../deployment/deployment.ts';
import { readTopic } from '../kafka/read-topic.ts';
import { UsageError } from '../service/errors.ts';
import { parseKey } from '../sinks/result-key.ts';
import { columnsOf, keyOf, type Row, type Table } from '../streams/table.ts';
import { formatDay } from '../streams/time.ts';
import { loadPipelines } from '../topology/load-pipelines.ts';
import type { Tables } from './tables.generated.ts';

export type { Tables };

type Cells = Record<string, string | number | boolean | Date | null>;
/** A plug-in's tables are untyped, unless it adds them to `Tables`. */
type TableName = keyof Tables | (string & {});

export type KeyOf<Name> = Name extends keyof Tables ? Tables[Name]['key'] : Cells;
export type RowOf<Name> = Name extends keyof Tables ? Tables[Name]['key'] & Tables[Name]['values'] : Cells;
/** A withdrawal has only the key of the row that no longer holds. */
export type ChangeOf<Name> = (RowOf<Name> & { withdrawn: false }) | (KeyOf<Name> & { withdrawn: true });

export interface ReadOptions {
  /** Gives every record and withdrawal, and then waits for more. */
  readonly follow?: boolean;
  /** Ends the reading with its reason as the error. Leaving the loop ends it too. */
  readonly signal?: AbortSignal;
  /** The variables that the command takes, over those of the process. */
  readonly env?: Readonly<Record<string, string | undefined>>;
  /** Told of servers that are away, and of messages that cannot be read. By default, `process.emitWarning`. */
  readonly onWarning?: (message: string) => void;
}

type Send = (rows: Cells[]) => Promise<void>;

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
export async function* read(name: string, options: ReadOptions = {}): AsyncIterable<unknown> {
  const { follow, signal, onWarning: warn = (message) => process.emitWarning(message, 'TaxiwayWarning') } = options;
  const env = { ...process.env, ...options.env };
  const table = relationNamed(name, await loadPipelines(env));
  if ('source' in table) throw new UsageError(`${table.name} is a view, and has no topic; read ${table.source.name}.`);

  const connection = { env: withServers(env, ['kafka', 'schema-registry']), log: { warn }, isReadOnly: true };
  const stop = new AbortController();
  const batches = new PassThrough({ objectMode: true, highWaterMark: 1, signal });
  const send: Send = async (rows) => {
    if (rows.length > 0 && !batches.write(rows)) await once(batches, 'drain', { signal: stop.signal });
  };
  const reading = withDeployment(
    { ...connection, patienceMs: follow ? Infinity : LOOKING_PATIENCE_MS, signal: stop.signal },
    (deployment) => (follow ? sendChanges : sendStanding)(deployment, table, send, stop.signal),
  ).then(
    () => batches.end(),
    (error: Error) => batches.destroy(error),
  );
  try {
    for await (const rows of batches.setMaxListeners(0)) {
      for (const row of rows) {
        signal?.throwIfAborted();
        yield row;
      }
    }
  } catch (error) {
    signal?.throwIfAborted();
    throw error;
  } finally {
    stop.abort();
    await reading;
  }
}

async function sendStanding(deployment: Deployment, table: Table, send: Send, signal: AbortSignal): Promise<void> {
  const rows = new Map<string | undefined, Row>();
  const visit = (row: Row | null, key: string | undefined): unknown =>
    row ? rows.set(keyOf(table, row), row) : rows.delete(key);
  const topic = existing(deployment.topology.resultsOf(table));
  await readTopic(deployment, topic, 'stableEnd', { visit, unreadable: deployment.log.warn }, signal);
  await send([...rows.values()].map(converter(table)));
}

function sendChanges(deployment: Deployment, table: Table, send: Send, signal: AbortSignal): Promise<void> {
  const convert = converter(table);
  const changes: Cells[] = [];
  const visit = (value: Row | null, key: string | undefined): void => {
    const row = value ?? parseKey(table, key);
    if (row) changes.push(Object.assign(convert(row), { withdrawn: value === null }));
  };
  const visitor = { visit, unreadable: deployment.log.warn, drain: () => send(changes.splice(0)) };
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
