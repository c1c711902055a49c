import { expect, it } from 'vitest';
import { Patience } from '../service/patience.ts';
import { referenceRecordShape } from '../topology/reference-log.ts';
import { KafkaError } from './protocol/errors.ts';
import { readLatest, readTopic } from './read-topic.ts';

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
