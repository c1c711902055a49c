/** A stack in memory with a few small synthetic files, and ways to look at it. */
import { expect, onTestFinished } from 'vitest';
import { formatDay } from '../../streams/time.ts';
import { Killed, MemoryStack } from './memory-stack.ts';

const HEADER = 'FL_DATE,OP_CARRIER,FL_NUM,TAIL_NUM,ORIGIN,DEST,CRS_DEP_TIME,DEP_DELAY,CRS_ARR_TIME,ARR_DELAY,CANCELLED';
export const file = (...rows) => [HEADER, ...rows, ''].join('\n');
export const MAY = ['2016-05-31,ZZ,1,N7ZZ,BOS,LGA,1700,40,1800,40,0', '2016-05-31,ZZ,2,N7ZZ,LGA,DEN,2130,40,2330,40,0'];
/** `count` flights from JFK to BOS, one every ten minutes from six in the morning. */
export const shuttles = (day, count) =>
  Array.from({ length: count }, (_, index) => {
    const hhmm = (minutes) => 100 * Math.floor(minutes / 60) + (minutes % 60);
    return `${day},ZZ,${index + 1},N${index + 1}ZZ,JFK,BOS,${hhmm(360 + 10 * index)},0,${hhmm(420 + 10 * index)},0,0`;
  });

/** 16,800 events, which are more than one instalment for one partition. */
export const busyMonth = () =>
  Array.from({ length: 28 }, (_, day) => shuttles(`2016-02-${String(day + 1).padStart(2, '0')}`, 100))
    .flat()
    .flatMap((row) => ['ZX', 'ZY', 'ZZ'].map((airline) => row.replaceAll('ZZ', airline)));

export function newStack(env = {}, pipelines = undefined) {
  const stack = new MemoryStack({ TAXIWAY_PARTITIONS: '2', ...env }, pipelines);
  onTestFinished(() => stack[Symbol.dispose]());
  stack.write('may.csv', file(...MAY));
  stack.write('may-corrected.csv', file(MAY[0], MAY[1].replace('2330,40', '2330,45')));
  stack.write('june.csv', file('2016-06-01,ZZ,3,N7ZZ,DEN,SEA,0100,40,0300,40,0'));
  stack.write('day.csv', file(...shuttles('2016-03-02', 40)));
  stack.write('planes.csv', 'tailnum,year\nN7ZZ,1990\n');
  return stack;
}

export const cascades = (stack) =>
  stack.rows('flight_cascades').map(({ route, delays_min }) => `${route}: ${delays_min}`);
export const departures = (stack, state) =>
  stack
    .rows('flight_state_daily')
    .filter((row) => row.state === state)
    .map(({ day, departures }) => `${formatDay(day)} ${departures}`);
export const TABLES = [
  'flight_state_daily',
  'flight_delay_daily',
  'flight_anomalies',
  'flight_cascades',
  'cascade_stops',
];

export async function expectAsRun(stack, names, asked) {
  const rowsOf = await stack.run(names, asked);
  for (const table of TABLES) expect(stack.rows(table), table).toEqual(rowsOf(table));
}

/** The next command dies just after this many of its commits. */
export function killAfter(stack, commits) {
  const last = stack.commits + commits;
  stack.aroundCommit = async (hasTakenEffect) => {
    if (hasTakenEffect && stack.commits === last) throw new Killed();
  };
}
