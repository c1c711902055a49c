/** Reads topics with no code of Taxiway's: kcat for the bytes, the registry's REST API and avsc for their meaning. */
import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import avsc from 'avsc';

function kcat(brokers, args, input = '') {
  const options = { encoding: 'buffer', maxBuffer: 1 << 30, timeout: 150_000 };
  const running = promisify(execFile)('kcat', ['-q', '-b', brokers.join(), ...args], options);
  running.child.stdin.on('error', () => {}).end(input);
  return running;
}

/** Whether the brokers acknowledge a record within three seconds. */
export function tryToWrite(brokers, topic) {
  return kcat(brokers, ['-P', '-t', topic, '-X', 'acks=all', '-X', 'message.timeout.ms=3000'], 'probe\n').then(
    () => true,
    () => false,
  );
}

/** The committed records; `place` is `topic[partition]@offset`, and a tombstone's `bytes` are null. */
export async function readCommitted(brokers, topic) {
  const settings = ['-X', 'isolation.level=read_committed', '-X', 'fetch.wait.max.ms=20'];
  const { stdout } = await kcat(brokers, ['-C', '-e', '-t', topic, ...settings, '-f', '%t[%p]@%o %S %k\n%s']);
  const records = [];
  for (let at = 0; at < stdout.length; ) {
    const start = stdout.indexOf('\n', at) + 1;
    const [place, size, ...key] = stdout.toString('utf8', at, start - 1).split(' ');
    at = start + Math.max(Number(size), 0);
    records.push({ place, key: key.join(' '), bytes: size === '-1' ? null : stdout.subarray(start, at) });
  }
  return records;
}

/** Gives each record its `row`, which is null for a tombstone. */
export async function decodeAll(registryUrl, records) {
  const types = new Map();
  const rowOf = async (bytes) => {
    const id = bytes.readInt32BE(1);
    if (!types.has(id)) {
      const { schema } = await (await fetch(`${registryUrl}/schemas/ids/${id}`)).json();
      types.set(id, avsc.Type.forSchema(JSON.parse(schema)));
    }
    return { ...types.get(id).fromBuffer(bytes.subarray(5)) };
  };
  const decoded = [];
  for (const { bytes, ...record } of records) decoded.push({ ...record, row: bytes && (await rowOf(bytes)) });
  return decoded;
}
