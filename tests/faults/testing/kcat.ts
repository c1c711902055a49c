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

export async function writeLine(brokers, topic, line) {
  await kcat(brokers, ['-P', '-t', topic, '-X', 'enable.idempotence=true'], `${line}\n`);
}

/** The committed records; `place` is `topic[partition]@offset`. */
export async function readCommitted(brokers, topic) {
  const settings = ['-X', 'isolation.level=read_committed', '-X', 'fetch.wait.max.ms=20'];
  const { stdout } = await kcat(brokers, ['-C', '-e', '-t', topic, ...settings, '-f', '%t[%p]@%o %S\n%s']);
  const records = [];
  for (let at = 0; at < stdout.length; ) {
    const start = stdout.indexOf('\n', at) + 1;
    const [place, size] = stdout.toString('utf8', at, start - 1).split(' ');
    at = start + Math.max(Number(size), 0);
    records.push({ place, bytes: stdout.subarray(start, at) });
  }
  return records;
}

export async function decodeAll(registryUrl, records) {
  const types = new Map();
  const values = [];
  for (const { bytes } of records) {
    const id = bytes.readInt32BE(1);
    if (!types.has(id)) {
      const { schema } = await (await fetch(`${registryUrl}/schemas/ids/${id}`)).json();
      types.set(id, avsc.Type.forSchema(JSON.parse(schema)));
    }
    values.push({ ...types.get(id).fromBuffer(bytes.subarray(5)) });
  }
  return values;
}
