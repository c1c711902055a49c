import { setTimeout as sleep } from 'node:timers/promises';
import { expect } from 'vitest';
import { checkOutcome } from './check-outcome.ts';
import { FAULTS } from './faults.ts';
import { writeLine } from './kcat.ts';
import { planOf } from './plan.ts';
import { Scene } from './scene.ts';

const FAULTS_AT_ONCE = 3;
const MAX_GAP_MS = 500;

/** Runs one seed's feeds through its faults, and fails unless the outcome is that of an undisturbed run. */
export async function runSeed(servers, seed) {
  const plan = planOf(seed);
  const scene = new Scene(servers, plan);
  try {
    await scene.start();
    const strikes = await strikeAll(scene, plan.faults);
    await Promise.all(Object.values(scene.services).map((replicas) => replicas.untilSettled()));
    // This interrupts each producer once more, which shows that the feeds have outlasted the faults.
    await Promise.all(scene.producers.map((producer) => producer.finish()));
    scene.note('the results are in');
    const counts = await checkOutcome(scene);
    scene.note('the results are right');
    await scene.stop();
    await scene.deleteTopics();
    return { ...plan, strikes, recoveries: recoveriesOf(strikes), counts };
  } catch (error) {
    await scene.stop();
    error.message += `\nThe logs are in ${scene.folder}; begin with faults.log.`;
    error.message += `\nTo replay: TAXIWAY_FAULT_SEEDS=${seed} npm run test:faults`;
    throw error;
  }
}

/** In the planned order, except that a fault waits while another holds what it needs. */
async function strikeAll(scene, faults) {
  const waiting = [...faults];
  const running = new Map();
  const strikes = [];
  const isFree = (what) => ![...running.keys()].some(({ holds }) => holds.includes(what));
  while (waiting.length > 0 && !scene.signal.aborted) {
    const next = waiting.find(({ holds }) => holds.every(isFree));
    if (!next || running.size === FAULTS_AT_ONCE) {
      await Promise.race(running.values());
      continue;
    }
    waiting.splice(waiting.indexOf(next), 1);
    const ended = strike(scene, next)
      .then(
        (done) => strikes.push(done),
        (error) => scene.fail(error),
      )
      .finally(() => running.delete(next));
    running.set(next, ended);
  }
  await Promise.all(running.values());
  scene.signal.throwIfAborted();
  return strikes;
}

async function strike(scene, { kind, service, dueAt, random }) {
  const replicas = scene.services[service];
  const [flights] = scene.producers;
  const junk = `junk before ${kind}, number ${scene.junk.length}`;
  scene.junk.push(junk);
  await writeLine(scene.servers.direct, scene.flights.events.name, junk);
  await replicas?.untilSettled();
  const { sent } = flights.record;
  await scene.until('the feed moves', () => flights.record.sent > sent && flights.fractionSent >= dueAt);
  await sleep(random.integer(0, MAX_GAP_MS));
  expect(flights.record.state).toBe('SENDING');

  const name = service ? `${kind} (${service})` : kind;
  const done = { kind, fractionSent: flights.fractionSent, from: Date.now() };
  const timeRecovery = async (work) => {
    await work();
    done.recoveredAt = Date.now();
  };
  scene.note(`${name} strikes at ${Math.round(100 * done.fractionSent)}% of the feed`);
  const detail = await FAULTS[kind].strike({ scene, service, replicas, random, timeRecovery });
  scene.note(`${name} is over${detail ? `: ${detail}` : ''}`);
  return { ...done, to: Date.now() };
}

function recoveriesOf(strikes) {
  const outages = strikes.filter(({ kind }) => FAULTS[kind].isOutage);
  return strikes
    .filter(({ recoveredAt }) => recoveredAt)
    .map(({ from, recoveredAt }) => ({
      seconds: (recoveredAt - from) / 1000,
      isInOutage: outages.some((outage) => outage.from < recoveredAt && outage.to > from),
    }));
}
