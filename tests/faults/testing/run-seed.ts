import { setTimeout as sleep } from 'node:timers/promises';
import { checkOutcome } from './check-outcome.ts';
import { FAULTS } from './kinds/index.ts';
import { Scene } from './scene.ts';

const MAX_GAP_MS = 750;

/** Runs one seed's feeds and calls through its faults, and fails unless the outcome is that of the naive computation. */
export async function runSeed(servers, plan) {
  const scene = new Scene(servers, plan);
  try {
    await scene.start();
    const strikes = await strikeAll(scene, plan.faults);
    // This interrupts the producer once more, which shows that its feed has outlasted the faults.
    await Promise.all([scene.producer.finish(), scene.live.finish()]);
    await Promise.all(Object.values(scene.services).map((replicas) => replicas.untilSettled()));
    scene.note('the results are in');
    const counts = await checkOutcome(scene);
    scene.note('the results are right');
    return { strikes, recoveries: recoveriesOf(strikes), counts };
  } catch (error) {
    scene.note(`failed: ${error.message}`);
    try {
      servers.keepSegments(scene.folder);
    } catch (copying) {
      scene.note(`not all segments were kept: ${copying.message}`);
    }
    error.message += `\nThe logs are in ${scene.folder}; begin with faults.log.`;
    error.message += `\nTo replay: TAXIWAY_FAULT_SEEDS=${plan.seed} npm run test:faults`;
    throw error;
  } finally {
    await scene.stop();
  }
}

/** All at once, except that a fault waits for the earlier ones that hold something that it needs. */
async function strikeAll(scene, faults) {
  const lastHolders = new Map();
  const strikes = faults.map((fault) => {
    const earlier = fault.holds.map((what) => lastHolders.get(what));
    const done = Promise.all(earlier).then(() => strike(scene, fault));
    for (const what of fault.holds) lastHolders.set(what, done);
    done.catch((error) => scene.fail(error));
    return done;
  });
  await Promise.allSettled(strikes);
  scene.signal.throwIfAborted();
  return Promise.all(strikes);
}

async function strike(scene, { kind, service, waits, random }) {
  const replicas = scene.services[service];
  await Promise.all([replicas?.untilSettled(), scene.untilFeedsMove('some')]);
  await sleep(random.integer(0, MAX_GAP_MS));
  scene.signal.throwIfAborted();

  const name = service ? `${kind} (${service})` : kind;
  const done = { kind, from: Date.now() };
  const timeRecovery = async (work) => {
    await work();
    done.recoveredAt = Date.now();
  };
  scene.note(`${name} strikes`);
  const detail = await FAULTS[kind].strike({ scene, service, replicas, random, waits, timeRecovery });
  scene.note(`${name} is over after ${Math.round((Date.now() - done.from) / 1000)} s${detail ? `: ${detail}` : ''}`);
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
