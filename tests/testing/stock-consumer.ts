import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { WireDecoder } from '../../libs/engine/task/wire-decoder.ts';
import { partitionsOf } from '../../libs/kafka/cluster.ts';
import { readPartition } from '../../libs/kafka/partition-reader.ts';
import { visitAll } from '../../libs/kafka/read-topic.ts';
import { packageRoot } from '../../libs/service/package-root.ts';
import { cleanEnvironment } from './cli.ts';

/** The first JavaScript example of the manual that has this text. */
export function printedExample(text) {
  const page = ['asking.md', 'topics.md']
    .map((name) => readFileSync(join(packageRoot(), 'docs', name), 'utf8'))
    .join('');
  return [...page.matchAll(/```js\n(.*?)```/gs)].map(([, code]) => code).find((code) => code.includes(text));
}

export function startScript(code, env) {
  const options = { cwd: packageRoot(), env: { ...cleanEnvironment(), ...env } };
  return spawn(process.execPath, ['--input-type=module', '--eval', code], options);
}

const placeOf = ({ topic, partition, offset }) => `${topic}/${partition}@${offset}`;

/**
 * Runs the stock kafkajs consumer of the docs in a process of its own: as printed, or on other `topics`. `seen` gives
 * `{ key, row }` by place, to be compared with `committedRecords`. If kafkajs gives up, it is started again.
 */
export function startStockConsumer(env, topics = undefined) {
  const printed = printedExample("from 'kafkajs'");
  const code = topics
    ? printed.replace("['flight-anomalies']", JSON.stringify(topics)).replace('my-reader', `reader-${Date.now()}`)
    : printed;
  const seen = new Map();
  const output = { stderr: '' };
  let isStopped = false;
  let child = launch();

  function launch() {
    const started = startScript(code, env);
    started.stderr.on('data', (text) => (output.stderr = (output.stderr + text).slice(-5000)));
    createInterface(started.stdout).on('line', (line) => {
      if (!line.startsWith('{"topic"') || !line.endsWith('}')) return;
      const record = JSON.parse(line);
      seen.set(placeOf(record), { key: record.key, row: record.row });
    });
    started.on('close', () => setTimeout(relaunch, 500).unref());
    return started;
  }

  function relaunch() {
    if (!isStopped) child = launch();
  }

  return {
    seen,
    output,
    async stop() {
      isStopped = true;
      if (child.kill('SIGKILL')) await once(child, 'close');
    },
  };
}

/** What Taxiway's own reader finds in the topics, in the form of a stock consumer's `seen`. */
export async function committedRecords({ cluster, registry }, topics) {
  const committed = new Map();
  for (const topic of topics) {
    const decoder = new WireDecoder(topic.shape, registry);
    for (const source of partitionsOf(topic)) {
      const visit = (record) => {
        const row = record.start < 0 ? null : { ...decoder.decode(record) };
        committed.set(placeOf({ ...source, offset: record.offset }), { key: record.key(), row });
      };
      await readPartition(cluster, source, 'end', (records) => visitAll(records, visit));
    }
  }
  return committed;
}
