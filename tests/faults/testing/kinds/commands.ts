/** Faults of the commands. The proxy sees a command reach a chosen request, so each is hit at a known step of its work. */
import { setTimeout as sleep } from 'node:timers/promises';
import { expect } from 'vitest';
import { checkSeries } from '../check-tables.ts';
import { COMMAND } from '../scene.ts';

/** The commits of a change, by a part of their transactional id and by how many come before under that id. */
function stepsOf({ series: { pipeline } }, { adds }) {
  const sending = { naming: `feeds-${pipeline}-`, sparing: [`${pipeline}-live`] };
  return [
    ...(adds.length > 0 ? [0, 1].map((skips) => ({ name: 'storing', naming: `${pipeline}-history-`, skips })) : []),
    { name: 'beginning', naming: `catalogue-${pipeline}`, skips: 0 },
    ...(adds.length > 0 ? [0, 1].map((skips) => ({ name: 'sending', ...sending, skips })) : []),
    { name: 'tidying', naming: `catalogue-${pipeline}`, skips: 1 },
  ];
}

/** Starts a command, and returns once it has been cut off at that step and sent the signal, if there is one. */
async function interrupt(scene, args, { api = 'EndTxn', naming, holdsRequest, signal, onCut, ...options }) {
  const onSprung = () => (signal ? program.signal(signal) : onCut?.());
  const trap = scene.servers.proxy[holdsRequest ? 'holdRequest' : 'loseAnswer'](api, naming, {
    ...options,
    from: COMMAND,
    onSprung,
  });
  const program = scene.startCommand(args[0], args);
  await scene.until(`${args[0]} has reached that step`, () => trap.hasSprung || program.hasEnded);
  expect(trap.hasSprung, `${program.logFile} reached ${api} of ${naming}`).toBe(true);
  if (signal === 'SIGKILL') expect(await program.done).toMatchObject({ signal });
  return { program, trap };
}

const describe = ({ verb }, { name }, holdsRequest) =>
  `${verb} ${holdsRequest ? 'before' : 'after'} a commit of ${name}`;

/** With `waits` the last command has `--wait`, and the tables must be right the moment that it returns. */
function seriesFault(strike) {
  return {
    holds: ['series'],
    async strike({ scene, random, waits }) {
      const detail = await strike({ scene, series: scene.series, random, wait: waits ? ['--wait'] : [] });
      if (waits) await checkSeries(scene);
      return waits ? `${detail}; the tables are right` : detail;
    },
  };
}

function producerFault(signal) {
  return { holds: ['producer'], strike: ({ scene }) => scene.producer.restart(signal) };
}

export const COMMAND_FAULTS = {
  'producer-killed': producerFault('SIGKILL'),
  'producer-terminated': producerFault('SIGTERM'),
  'change-killed': {
    ...seriesFault(async ({ scene, series, random, wait }) => {
      const call = series.draw(random, { isAlone: true });
      const step = random.pick(stepsOf(scene, call));
      // After its last commit, a command has nothing left for a second call to do.
      const holdsRequest = step.name === 'tidying' || random.chance(0.3);
      await interrupt(scene, call.args, { ...step, holdsRequest, signal: 'SIGKILL' });
      await scene.run(call.verb, [...call.args, ...wait]);
      series.apply(call);
      return describe(call, step, holdsRequest);
    }),
    canWait: true,
  },
  'change-cut-off': {
    ...seriesFault(async ({ scene, series, random, wait }) => {
      const call = series.draw(random, { isAlone: true });
      const step = random.pick(stepsOf(scene, call));
      const holdsRequest = random.chance(0.5);
      const { program, trap } = await interrupt(scene, [...call.args, ...wait], { ...step, holdsRequest });
      await sleep(random.integer(0, 200));
      await trap.deliver?.();
      await scene.untilDone(program);
      series.apply(call);
      return describe(call, step, holdsRequest);
    }),
    canWait: true,
  },
  'change-overtaken': seriesFault(async ({ scene, series, random }) => {
    const first = series.draw(random);
    const steps = stepsOf(scene, first).filter(
      ({ name }) => name === (first.adds.length > 0 ? 'sending' : 'beginning'),
    );
    const step = random.pick(steps);
    const { program } = await interrupt(scene, first.args, { ...step, signal: 'SIGSTOP' });
    series.apply(first);
    const second = series.draw(random);
    await scene.run(second.verb, second.args);
    series.apply(second);
    program.signal('SIGCONT');
    const isUndone = first.adds.some((file) => second.removes.includes(file));
    await scene.untilDone(program, isUndone ? /its files were removed/ : undefined);
    return `${first.verb} by ${second.verb}`;
  }),
  'changes-raced': seriesFault(async ({ scene, series, random }) => {
    const first = series.draw(random);
    const second = first.verb === 'produce' && random.chance(0.5) ? first : series.draw(random, { rival: first });
    // Each has made its plan when it asks for the catalogue. The first is held there until the second has come as far.
    const planned = { api: 'InitProducerId', naming: `catalogue-${series.pipeline}`, holdsRequest: true };
    const one = await interrupt(scene, first.args, { ...planned, signal: 'SIGSTOP' });
    const other = await interrupt(scene, second.args, { ...planned, onCut: () => one.program.signal('SIGCONT') });
    await Promise.all([one, other].map(({ program }) => scene.untilDone(program)));
    await series.applyInEitherOrder([first, second]);
    return `${first.verb} and ${first === second ? 'the same' : second.verb}`;
  }),
  'end-feed-killed': {
    holds: ['live'],
    async strike({ scene, random }) {
      const { live } = scene;
      const args = ['end-feed', 'live', '--pipeline', live.pipeline];
      const step = { naming: `feeds-${live.pipeline}-live`, holdsRequest: random.chance(0.5), signal: 'SIGKILL' };
      await live.completeRun();
      await interrupt(scene, args, step);
      await scene.run('end-feed', args);
      live.beginRun();
      return `${step.holdsRequest ? 'before' : 'after'} its commit`;
    },
  },
};
