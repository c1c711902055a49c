import { together } from '../../service/abort.ts';
import type { Keyspace, Statement } from './keyspace.ts';

const REQUESTS_AT_ONCE = 16;
const STATEMENTS_PER_BATCH = 200;
/** Far below the 16 MiB that Cassandra allows one write by default. */
const CHARACTERS_PER_BATCH = 500_000;

/** Sends the statements of each partition in a few batches, which Cassandra applies far faster than one by one. */
export function writeBatches(
  keyspace: Keyspace,
  statements: Iterable<readonly [partition: string | number, statement: Statement]>,
): Promise<void> {
  const batches: Statement[][] = [];
  const open = new Map<string | number, { readonly batch: Statement[]; characters: number }>();
  for (const [partition, statement] of statements) {
    let last = open.get(partition);
    if (!last || last.batch.length >= STATEMENTS_PER_BATCH || last.characters >= CHARACTERS_PER_BATCH) {
      last = { batch: [], characters: 0 };
      open.set(partition, last);
      batches.push(last.batch);
    }
    last.batch.push(statement);
    for (const cell of statement.params) if (typeof cell === 'string') last.characters += cell.length;
  }
  const send = async (signal: AbortSignal): Promise<void> => {
    for (let batch = batches.pop(); batch && !signal.aborted; batch = batches.pop()) await keyspace.write(batch);
  };
  return together(undefined, Array(REQUESTS_AT_ONCE).fill(send));
}
