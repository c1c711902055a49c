import { setTimeout as sleep } from 'node:timers/promises';

/** Parts of the transactional ids of the services, and of the command that sends all along. */
function writersOf({ producer }) {
  return [
    ...['enrichment', 'aggregation', 'anomaly-detection'].map((service) => `${service}-changelog-`),
    `feeds-${producer.pipeline}-${producer.record.feed}`,
    'receipts-shared',
  ];
}

async function untilSprung(scene, traps) {
  const nameOf = ({ api, naming }) => `${api} of ${naming}`;
  for (const trap of traps) await scene.until(`${nameOf(trap)} is cut`, () => trap.hasSprung);
  return traps.map(nameOf).join(', ');
}

function lostAnswers(requestsOf) {
  return {
    holds: ['network'],
    strike: ({ scene }) =>
      untilSprung(
        scene,
        requestsOf(scene).map(([api, naming]) => scene.servers.proxy.loseAnswer(api, naming)),
      ),
  };
}

export const NETWORK_FAULTS = {
  'produce-answer-lost': lostAnswers((scene) => writersOf(scene).map((writer) => ['Produce', writer])),
  'commit-answer-lost': lostAnswers((scene) => writersOf(scene).map((writer) => ['EndTxn', writer])),
  'other-answers-lost': lostAnswers(() => [
    ['AddPartitionsToTxn', 'enrichment-changelog-'],
    // It names its topic by id, so this is the client's name.
    ['Fetch', 'taxiway'],
    ['Heartbeat', 'anomaly-detection'],
    ['OffsetCommit', 'mysql-sink'],
  ]),
  'requests-delayed': {
    holds: ['network'],
    async strike({ scene, random }) {
      const traps = writersOf(scene).map((writer) =>
        scene.servers.proxy.holdRequest(random.pick(['Produce', 'EndTxn']), writer),
      );
      const cut = await untilSprung(scene, traps);
      await sleep(random.integer(0, 2000));
      await Promise.all(traps.map((trap) => trap.deliver()));
      return cut;
    },
  },
};
