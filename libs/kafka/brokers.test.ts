import { expect, it } from 'vitest';
import { Brokers } from './brokers.ts';
import { KafkaError } from './protocol/errors.ts';

const view = (nodes, leader, leaderEpoch) => ({
  brokers: nodes.map((nodeId) => ({ nodeId, host: 'broker', port: nodeId })),
  topicMetadata: [
    { topic: 't', topicErrorCode: 0, id: 'id', partitionMetadata: [{ partitionId: 0, leader, leaderEpoch }] },
  ],
});

/** `answers` has what each broker says to any request. */
function brokersThat(answers, bootstrap) {
  const asked = [];
  const call = (address) => {
    asked.push(address);
    return answers[address]();
  };
  return { asked, brokers: new Brokers({ brokers: bootstrap }, { call }) };
}

const healthy = { 'broker:2': async () => view([2, 3], 2, 8), 'broker:3': async () => view([2, 3], 2, 8) };
const leaderIn = ({ topicMetadata }) => topicMetadata[0].partitionMetadata[0].leader;

it('finds the new leader though the only broker that it was given is cut off and still believes that it leads', async () => {
  const { brokers, asked } = brokersThat({ ...healthy, 'broker:1': async () => view([1, 2, 3], 1, 7) }, ['broker:1']);
  expect(leaderIn(await brokers.metadata(['t']))).toBe(2);
  await brokers.callAny(() => {});
  expect(asked.at(-1)).toBe('broker:2');
});

it('does not wait for a frozen broker', async () => {
  const answers = { ...healthy, 'broker:1': () => new Promise(() => {}) };
  expect(leaderIn(await brokersThat(answers, ['broker:1', 'broker:2']).brokers.metadata(['t']))).toBe(2);
});

it('goes back to the addresses that it was given when all that it has learnt are gone', async () => {
  const gone = () => Promise.reject(new KafkaError('refused'));
  const answers = { ...healthy, front: healthy['broker:2'] };
  const { brokers } = brokersThat(answers, ['front']);
  await brokers.metadata(['t']);
  Object.assign(answers, { 'broker:2': gone, 'broker:3': gone, front: async () => view([4], 4, 9) });
  await expect(brokers.metadata(['t'])).rejects.toThrow('refused');
  expect(leaderIn(await brokers.metadata(['t']))).toBe(4);
});
