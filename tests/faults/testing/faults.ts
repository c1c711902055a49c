/**
 * Each fault strikes, sees evidence that it did, and undoes the damage. `holds` names what it needs to itself, where
 * `service` is the one drawn for it. `isOutage` marks those during which a takeover may have to wait for a server.
 */
import { setTimeout as sleep } from 'node:timers/promises';
import { expect } from 'vitest';
import { inputEnds, lagBehind } from '../../../libs/deployment/status.ts';
import { withDatabase } from '../../../libs/mysql/database.ts';
import { POSITIONS } from '../../../libs/mysql/positions.ts';
import { readMysqlSettings } from '../../../libs/service/read-connections.ts';
import { ownedBy } from './replicas.ts';

const REGISTRY_AWAY_MS = 30_000;
const CONNECTIONS_OF_A_SINK = 3;
/** Parts of the transactional ids of the services and the producer. */
const WRITERS = ['flights-enrichment', 'flights-aggregation', 'flights-anomaly-detection', 'feeds-flights'];

async function stopCleanly(replicas, replica) {
  expect(await replicas.remove(replica, 'SIGTERM'), replica.logFile).toMatchObject({ code: 0 });
}

/** The others must get through all that there is to do while the victim still stands. */
async function thawAfterTakeover(scene, service, victim) {
  await scene.services[service].untilTakenOver(victim);
  const deployment = { cluster: scene.servers.admin.cluster, topology: scene.topology };
  const ends = await inputEnds(deployment, service, 'stableEnd');
  await scene.until(`${service} has caught up`, async () => (await lagBehind(deployment, service, ends)) === 0);
  const thawedAt = Date.now();
  victim.signal('SIGCONT');
  await scene.until('it has joined again', () => new Date(victim.logged('joined the group').time) > thawedAt);
}

function producerFault(signal) {
  return {
    holds: ['producer'],
    async strike({ scene, random }) {
      const producer = random.pick(scene.producers);
      await producer.restart(signal);
      return producer.feed.pipeline;
    },
  };
}

function brokerFault(choose) {
  return {
    holds: ['kafka'],
    isOutage: true,
    async strike(context) {
      const { scene } = context;
      const { admin, brokers } = scene.servers;
      const nodeId = await choose(context);
      const countLed = async () =>
        (await admin.partitions(scene.topicNames)).filter(({ leader }) => leader === nodeId).length;
      const led = await countLed();
      expect(led).toBeGreaterThan(0);
      await brokers.get(nodeId).stop('SIGKILL');
      await scene.until('other brokers lead', async () => (await countLed()) === 0);
      await brokers.get(nodeId).start();
      await admin.untilInSync(scene.topicNames);
      await scene.until('the broker leads again', () => admin.electPreferredLeaders().then(countLed));
      return `broker ${nodeId}, which led ${led} partitions`;
    },
  };
}

async function untilSprung(scene, traps) {
  await scene.until('the connections are cut', () => traps.every(({ hasSprung }) => hasSprung));
  return traps.map(({ api, naming }) => `${api} of ${naming}`).join(', ');
}

function lostAnswers(requests) {
  return {
    holds: ['network'],
    strike: ({ scene }) =>
      untilSprung(
        scene,
        requests.map(([api, naming]) => scene.servers.proxy.loseAnswer(api, naming)),
      ),
  };
}

export const FAULTS = {
  'service-killed': {
    holds: ['service'],
    async strike({ replicas, random, timeRecovery }) {
      const victim = random.pick(replicas.all);
      const isReplacedAtOnce = random.chance(0.5);
      await timeRecovery(async () => {
        expect(await replicas.remove(victim, 'SIGKILL')).toMatchObject({ signal: 'SIGKILL' });
        if (isReplacedAtOnce) replicas.add();
        await replicas.untilTakenOver(victim);
      });
      if (!isReplacedAtOnce) replicas.add();
      return `${ownedBy(victim).length} partitions`;
    },
  },
  'service-terminated': {
    holds: ['service'],
    async strike({ replicas, random }) {
      await stopCleanly(replicas, random.pick(replicas.all));
      replicas.add();
    },
  },
  'service-frozen': {
    holds: ['service'],
    strike({ scene, service, replicas, random }) {
      const victim = random.pick(replicas.all);
      victim.signal('SIGSTOP');
      return thawAfterTakeover(scene, service, victim);
    },
  },
  'sink-frozen-in-write': {
    holds: ['mysql-sink'],
    async strike({ scene, random }) {
      const sinks = scene.services['mysql-sink'];
      await sinks.untilSettled();
      const victim = random.pick(sinks.all);
      await withDatabase(readMysqlSettings(scene.env), (database) =>
        database.session(async (query) => {
          await query('BEGIN');
          // Each write stops at this lock, with its rows written and its position not.
          await query(`SELECT * FROM ${POSITIONS.name} FOR UPDATE`);
          const stuck = `SELECT id FROM information_schema.processlist WHERE info LIKE 'INSERT INTO ${POSITIONS.name}%'`;
          await scene.until('both sinks are writing', async () => (await query(stuck)).length > CONNECTIONS_OF_A_SINK);
          victim.signal('SIGSTOP');
          await query('COMMIT');
        }),
      );
      await thawAfterTakeover(scene, 'mysql-sink', victim);
    },
  },
  'replica-added-and-removed': {
    holds: ['service'],
    async strike({ replicas, random }) {
      const leaving = random.pick(replicas.all);
      replicas.add();
      await replicas.untilSettled();
      await stopCleanly(replicas, leaving);
      await replicas.untilTakenOver(leaving);
    },
  },
  'changelog-compacted': {
    holds: ['service'],
    needsState: true,
    async strike({ scene, service, replicas }) {
      const { changelog } = scene.flights.stages.find((stage) => stage.service === service) ?? scene.flights;
      const removed = await scene.servers.admin.compact(changelog.name, scene.signal);
      // With no replica left, every partition has to be restored.
      await Promise.all(replicas.all.map((replica) => stopCleanly(replicas, replica)));
      replicas.add();
      replicas.add();
      await replicas.untilTakenOver();
      return `${removed} records removed`;
    },
  },
  'producer-killed': producerFault('SIGKILL'),
  'producer-terminated': producerFault('SIGTERM'),
  'broker-killed': brokerFault(({ random }) => random.integer(1, 3)),
  'coordinator-killed': brokerFault(async ({ scene }) => {
    const { admin, brokers } = scene.servers;
    const coordinator = await admin.coordinatorOf(`${scene.flights.changelog.name}-0`);
    return [...brokers].find(([, { address }]) => address === coordinator)[0];
  }),
  'leaders-moved': {
    holds: ['kafka'],
    isOutage: true,
    strike: async ({ scene }) => `${await scene.servers.admin.moveLeaders(scene.topicNames)} partitions`,
  },
  'produce-answer-lost': lostAnswers(WRITERS.map((writer) => ['Produce', writer])),
  'commit-answer-lost': lostAnswers(WRITERS.map((writer) => ['EndTxn', writer])),
  'other-answers-lost': lostAnswers([
    ['AddPartitionsToTxn', 'flights-enrichment'],
    ['Fetch', 'flights-aggregation'],
    ['Heartbeat', 'anomaly-detection'],
    ['OffsetCommit', 'mysql-sink'],
  ]),
  'requests-delayed': {
    holds: ['network'],
    async strike({ scene, random }) {
      const traps = WRITERS.map((writer) =>
        scene.servers.proxy.holdRequest(random.pick(['Produce', 'EndTxn']), writer),
      );
      const cut = await untilSprung(scene, traps);
      await sleep(random.integer(0, 2000));
      await Promise.all(traps.map((trap) => trap.deliver()));
      return cut;
    },
  },
  'mysql-restarted': {
    holds: ['mysql-sink'],
    async strike({ scene, random }) {
      const signal = random.pick(['SIGKILL', 'SIGTERM']);
      const sinks = scene.services['mysql-sink'];
      await sinks.untilSettled();
      const complaints = () => sinks.all.flatMap(({ text }) => text.match(/MySQL/g) ?? []).length;
      const before = complaints();
      await scene.servers.mysql.stop(signal);
      await scene.until('a sink misses MySQL', () => complaints() > before);
      await scene.servers.mysql.start();
      return signal;
    },
  },
  'registry-away': {
    holds: ['service', 'producer'],
    needsState: true,
    isOutage: true,
    async strike({ scene, replicas, random }) {
      await scene.servers.registry.end('SIGKILL');
      const away = sleep(REGISTRY_AWAY_MS);
      // Running replicas know their schemas, so one has to start meanwhile.
      await stopCleanly(replicas, random.pick(replicas.all));
      const newcomer = replicas.add();
      await scene.until('the new replica misses the registry', () => newcomer.text.includes('schema registry'));
      await away;
      await scene.servers.startRegistry();
    },
  },
};
