import { expect } from 'vitest';

async function countLed({ servers, topicNames }, nodeId) {
  return (await servers.admin.partitions(topicNames)).filter(({ leader }) => leader === nodeId).length;
}

async function untilLeadingAgain(scene, nodeIds) {
  const { admin } = scene.servers;
  await admin.untilInSync(scene.topicNames);
  for (const nodeId of nodeIds)
    await scene.until('the broker leads again', () =>
      admin.electPreferredLeaders().then(() => countLed(scene, nodeId)),
    );
}

/** `harm` gets `untilReplaced` to wait with, and returns when the broker runs again. */
function brokerFault(harm, choose = ({ random }) => random.integer(1, 3)) {
  return {
    holds: ['kafka'],
    isOutage: true,
    async strike(context) {
      const { scene } = context;
      const { servers } = scene;
      const nodeId = await choose(context);
      const led = await countLed(scene, nodeId);
      expect(led).toBeGreaterThan(0);
      const untilReplaced = () => scene.until('other brokers lead', async () => (await countLed(scene, nodeId)) === 0);
      await harm({ scene, servers, nodeId, broker: servers.brokers.get(nodeId), untilReplaced });
      await untilLeadingAgain(scene, [nodeId]);
      return `broker ${nodeId}, which led ${led} partitions`;
    },
  };
}

async function kill({ broker, untilReplaced }) {
  await broker.stop('SIGKILL');
  await untilReplaced();
  await broker.start();
}

export const KAFKA_FAULTS = {
  'broker-killed': brokerFault(kill),
  'coordinator-killed': brokerFault(kill, async ({ scene }) => {
    const { admin, brokers } = scene.servers;
    const coordinator = await admin.coordinatorOf(`${scene.flights.changelog.name}-0`);
    return [...brokers].find(([, { address }]) => address === coordinator)[0];
  }),
  'broker-frozen': brokerFault(async ({ scene, broker, untilReplaced }) => {
    process.kill(broker.pid, 'SIGSTOP');
    await untilReplaced();
    await scene.untilFeedsMove();
    process.kill(broker.pid, 'SIGCONT');
  }),
  'broker-cut-off': brokerFault(async ({ scene, servers, nodeId, broker, untilReplaced }) => {
    expect(servers.peers.isolate(nodeId), 'connections that stand still').toBeGreaterThan(0);
    await untilReplaced();
    const answers = servers.proxy.answers.get(nodeId);
    await scene.untilFeedsMove();
    await scene.until('it has answered a client', () => servers.proxy.answers.get(nodeId) > answers);
    const believed = await servers.admin.ledInOwnView(broker, nodeId, scene.topicNames);
    expect(believed, 'partitions that it believes it leads').toBeGreaterThan(0);
    expect([...servers.peers.strangers]).toEqual([]);
    servers.peers.heal();
  }),
  'broker-disk-full': {
    ...brokerFault(async (context) => {
      const { scene, servers, nodeId, broker } = context;
      const name = `kafka-${nodeId}`;
      servers.disks.get(name).fill();
      await scene.until('the broker has no room', () => servers.logOf(name).includes('No space left on device'));
      await scene.until('it has given up', () => broker.pid === undefined);
      servers.disks.get(name).free();
      await kill(context);
    }),
    needsDisks: true,
  },
  'two-brokers-down': {
    holds: ['kafka'],
    isOutage: true,
    async strike({ scene, random }) {
      const { servers } = scene;
      const survivor = random.integer(1, 3);
      const nodeIds = [1, 2, 3].filter((nodeId) => nodeId !== survivor);
      const victims = nodeIds.map((nodeId) => servers.brokers.get(nodeId));
      await scene.until('Kafka takes writes', () => servers.takesWrites());
      await Promise.all(victims.map((broker) => broker.stop('SIGKILL')));
      expect(await servers.takesWrites(), 'one broker alone takes writes').toBe(false);
      await Promise.all(victims.map((broker) => broker.start()));
      await untilLeadingAgain(scene, [1, 2, 3]);
      return `brokers ${nodeIds.join(' and ')}`;
    },
  },
  'leaders-moved': {
    holds: ['kafka'],
    isOutage: true,
    strike: async ({ scene }) => `${await scene.servers.admin.moveLeaders(scene.topicNames)} partitions`,
  },
};
