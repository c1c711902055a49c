import { setTimeout as sleep } from 'node:timers/promises';
import { expect } from 'vitest';
import { inputEnds, lagBehind } from '../../../../libs/deployment/status.ts';
import { ownedBy } from '../replicas.ts';

async function stopCleanly(replicas, replica) {
  expect(await replicas.remove(replica, 'SIGTERM'), replica.logFile).toMatchObject({ code: 0 });
}

/** The others must get through all that there is to do while the victim still stands. */
export async function thawAfterTakeover(scene, service, victim) {
  await scene.services[service].untilTakenOver(victim);
  const ends = await inputEnds(scene.client, service, 'stableEnd');
  await scene.until(`${service} has caught up`, async () => (await lagBehind(scene.client, service, ends)) === 0);
  const thawedAt = Date.now();
  victim.signal('SIGCONT');
  await scene.until('it has joined again', () => new Date(victim.logged('joined the group').time) > thawedAt);
}

export const SERVICE_FAULTS = {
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
  'ingest-killed': {
    holds: ['live'],
    async strike({ scene, random }) {
      const { live, servers } = scene;
      const isCommitted = random.chance(0.6);
      let ended: Promise<unknown>;
      const onSprung = () => {
        ended = live.replicas.shift().end('SIGKILL');
        live.addReplica();
      };
      const trap = servers.proxy[isCommitted ? 'loseAnswer' : 'holdRequest']('EndTxn', 'receipts-shared', { onSprung });
      await scene.until('ingest commits', () => trap.hasSprung);
      expect(await ended).toMatchObject({ signal: 'SIGKILL' });
      const { sent } = live.record;
      await scene.until('the request has been answered', () => live.record.sent > sent);
      // A process that is still loading does not yet handle the signal that ends the scene.
      await scene.until('its successor has started', () => live.replicas.every((one) => one.logged('started')));
      return `${isCommitted ? 'after' : 'before'} a commit`;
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
  'registry-away': {
    holds: ['service', 'registry'],
    needsState: true,
    isOutage: true,
    async strike({ scene, replicas, random }) {
      await scene.servers.registry.end('SIGKILL');
      // Running replicas know their schemas, so one has to start meanwhile.
      await stopCleanly(replicas, random.pick(replicas.all));
      const newcomer = replicas.add();
      await scene.until('the new replica misses the registry', () => newcomer.text.includes('schema registry'));
      await sleep(random.integer(0, 3000));
      await scene.servers.startRegistry();
    },
  },
};
