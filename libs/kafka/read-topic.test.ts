import { expect, it } from 'vitest';
import { RecordBlock } from '../engine/task/record-block.ts';
import { NotLoaded } from '../engine/task/task.ts';
import { Patience } from '../service/patience.ts';
import { referenceRecordShape } from '../topology/reference-log.ts';
import { RecordCursor } from './protocol/batch-reader.ts';
import { KafkaError } from './protocol/errors.ts';
import { readLatest, readTopic, visitBlocks } from './read-topic.ts';
import { batchOf } from './testing/batches.ts';

const topic = { name: 'reference', shape: referenceRecordShape, partitions: 1 };

/** The stop comes while the topic has no leader. */
function stoppedWhileWaiting() {
  const stop = new AbortController();
  const onLeaders = async () => {
    stop.abort(new Error('stopped'));
    throw new KafkaError('no leader');
  };
  return { kafka: { cluster: { onLeaders, patience: new Patience(Infinity, console) } }, signal: stop.signal };
}

it('does not pass off what was read before a stop as the whole topic', async () => {
  const { kafka, signal } = stoppedWhileWaiting();
  await expect(readLatest(kafka, topic, 'end', console.warn, signal)).rejects.toThrow('stopped');
});

it('stops following a topic without an error', async () => {
  const { kafka, signal } = stoppedWhileWaiting();
  await expect(readTopic(kafka, topic, 'never', {}, signal)).resolves.toBeUndefined();
});

it('hands over each record once in blocks, from the offset asked for, though a visit stops to load something', async () => {
  const values = Array.from({ length: 700 }, (_, offset) => (offset === 5 ? null : 'x'.repeat(offset)));
  const batches = [0, 600].map((offset) =>
    batchOf({ offset, records: values.slice(offset, offset + 600).map((value) => ({ key: null, value })) }),
  );
  const seen = [];
  let isLoaded = false;
  const visit = (block) => {
    for (; block.index < block.count; block.index++) {
      if (block.offset === 300 && !isLoaded) throw new NotLoaded('a schema', async () => (isLoaded = true));
      seen.push([block.offset, block.start < 0 ? null : block.data.toString('utf8', block.start, block.end)]);
    }
  };
  expect(await visitBlocks(new RecordCursor(batches, 3), new RecordBlock(), visit)).toBe(697);
  expect(seen).toEqual([...values.entries()].slice(3));
});
