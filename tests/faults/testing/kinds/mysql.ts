import { POSITIONS } from '../../../../libs/sinks/mysql/positions.ts';
import { ownedBy } from '../replicas.ts';
import { thawAfterTakeover } from './services.ts';

const TICKS_A_POLL = 12;

/** Returns a probe that tells whether a sink has logged more such lines since. */
function watchForComplaint(sinks, pattern) {
  const count = () => sinks.all.flatMap(({ text }) => text.match(pattern) ?? []).length;
  const before = count();
  return () => count() > before;
}

const mysqlFault = (strike) => ({
  holds: ['mysql-sink', 'mysql'],
  async strike(context) {
    const sinks = context.scene.services['mysql-sink'];
    await sinks.untilSettled();
    return strike({ ...context, sinks });
  },
});

export const MYSQL_FAULTS = {
  'sink-frozen-in-write': mysqlFault(async ({ scene, sinks }) => {
    const stuck = `SELECT info FROM information_schema.processlist WHERE info LIKE 'INSERT INTO ${POSITIONS.name}%'`;
    const victim = await scene.withDatabase((database) =>
      database.session(async (query) => {
        await query('BEGIN');
        // A write stops at this lock, with its rows written, its position not, and its table locked against all others.
        await query(`SELECT * FROM ${POSITIONS.name} FOR UPDATE`);
        const writer = await scene.until('a sink is writing', async () => {
          const [, topic, partition] = (await query(stuck))[0]?.info.match(/, '(.+?)', (\d+),/) ?? [];
          return sinks.all.find((sink) => ownedBy(sink).includes(`${topic}[${partition}]`));
        });
        writer.signal('SIGSTOP');
        await query('COMMIT');
        return writer;
      }),
    );
    await thawAfterTakeover(scene, 'mysql-sink', victim);
  }),
  'mysql-restarted': mysqlFault(async ({ scene, sinks, random }) => {
    const signal = random.pick(['SIGKILL', 'SIGTERM']);
    const hasComplained = watchForComplaint(sinks, /MySQL at/g);
    await scene.servers.mysql.stop(signal);
    await scene.until('a sink misses MySQL', hasComplained);
    await scene.servers.mysql.start();
    return signal;
  }),
  'mysql-disk-full': {
    ...mysqlFault(async ({ scene, sinks }) => {
      const { servers, live } = scene;
      const wasRefused = watchForComplaint(sinks, /is full|No space left/g);
      const hasComplained = watchForComplaint(sinks, /MySQL at/g);
      // It depends on which file has to grow whether the server refuses the write or aborts.
      const hasAborted = () =>
        servers.mysql.pid === undefined && /No space left|disk is full|error 28/i.test(servers.logOf('mysql'));
      servers.disks.get('mysql').fill();
      await scene.until('a sink is refused for want of room', () => {
        // Only a table that grows needs more room.
        live.advance(TICKS_A_POLL);
        return wasRefused() || (hasAborted() && hasComplained());
      });
      servers.disks.get('mysql').free();
      const outcome = hasAborted() ? 'the server aborted' : 'the server refused';
      await servers.mysql.start();
      return outcome;
    }),
    holds: ['mysql-sink', 'mysql', 'live'],
    needsDisks: true,
  },
};
