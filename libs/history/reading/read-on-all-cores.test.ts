import { gzipSync } from 'node:zlib';
import { afterEach, expect, test, vi } from 'vitest';
import { zipOf } from '../../input/testing/files.ts';
import { OperationError, UsageError } from '../../service/errors.ts';
import { file, MAY, newStack, shuttles } from '../testing/small-stack.ts';
import { readOnAllCores, threadsFor } from './read-on-all-cores.ts';
import { withParts } from './request.ts';

const CHUNKS = { isStored: true, findsThings: true };
const threads = vi.hoisted(() => []);

vi.mock('node:worker_threads', async (original) => {
  const real = await original();
  class Worker extends real.Worker {
    constructor(...args) {
      super(...args);
      threads.push(this);
    }
  }
  return { ...real, Worker };
});

afterEach(() => {
  // A thread that has ended has no id.
  expect(threads.splice(0).filter(({ threadId }) => threadId !== -1)).toEqual([]);
});

/** Each file's pieces, without the random id of its reading, and what was said. */
async function read(stack, names, threadCount, asked = {}) {
  const request = { paths: names.map((name) => stack.path(name)), referencePaths: new Map(), ...asked };
  return withParts(request, stack.reporter, async ([{ pipeline, files }]) => {
    const pieces = files.map(() => []);
    const references = [{ table: 'planes', key: 'N7ZZ', fields: { yearBuilt: '1990' } }];
    const { reporter, settings } = stack;
    const options = { pipeline, references, startedAt: Date.UTC(2020, 0), jobs: settings.jobs, reporter };
    const take = ({ key, data, reading }, from) =>
      pieces[files.indexOf(from)].push({
        key: key?.split('/')[1],
        data: Buffer.from(data ?? []),
        reading: { ...reading, id: '' },
      });
    await readOnAllCores(files, options, CHUNKS, take, threadCount);
    return { pieces, said: stack.takeSaid() };
  });
}

test('threads give the same bytes and the same words as this one alone', async () => {
  const stack = newStack();
  const bad = MAY[0].replace('BOS', 'QQQ');
  const renamed = (...rows) => file(...rows).replace('ORIGIN', 'from');
  stack.write('packed.gz', gzipSync(renamed(...shuttles('2016-04-02', 90), bad)));
  stack.write('archive.zip', zipOf({ 'a/inner.csv': Buffer.from(renamed(bad, MAY[1].replace('N7', 'Né')), 'latin1') }));
  const names = ['day.csv', 'packed.gz', 'archive.zip', 'june.csv', 'may.csv'];
  const asked = { columns: ['ORIGIN=from'] };
  const alone = await read(stack, names, 0, asked);
  expect(alone.said).toContain('unknown-airport: 2 rows, first at packed.gz:92');
  expect(alone.said).toContain('inner.csv: is not UTF-8');
  expect(await read(stack, names, 2, asked)).toEqual(alone);
  expect(threads).toHaveLength(2);
});

test('of several unusable files the first is named, whichever thread is quicker', async () => {
  const stack = newStack();
  const mixed = file(MAY[0].replace('2016-05-31', '5/31/2016'), MAY[0].replace('2016-05-31', '31/5/2016'));
  stack.write('first.csv', mixed);
  stack.write('second.csv', mixed);
  const failure = await read(stack, ['may.csv', 'first.csv', 'second.csv'], 1).catch((error) => error);
  expect(failure).toBeInstanceOf(UsageError);
  expect(failure.message).toContain('first.csv: mixes month-first and day-first dates: on line 3');
});

test('the death of a thread is an error that names its file', async () => {
  const stack = newStack();
  const { Worker } = await import('node:worker_threads');
  vi.spyOn(Worker.prototype, 'postMessage').mockImplementationOnce(function () {
    void this.terminate();
  });
  const failure = await read(stack, ['may.csv', 'june.csv'], 1).catch((error) => error);
  expect(failure).toBeInstanceOf(OperationError);
  expect(failure.message).toMatch(/^The thread that was reading .*june.csv has stopped: it exited/);
});

test('small inputs, single files and single cores get no thread', () => {
  const files = (...megabytes) => megabytes.map((size) => ({ sizeBytes: size * 2 ** 20, portable: {} }));
  expect(threadsFor(files(1, 1, 1), 2)).toBe(0);
  expect(threadsFor(files(500), 2)).toBe(0);
  expect(threadsFor(files(16, 16), 1)).toBe(0);
  expect(threadsFor(files(16, 16), 8)).toBe(1);
  expect(threadsFor(files(16, 16, 16, 16), 8)).toBe(1);
  expect(threadsFor([...files(16), { sizeBytes: 2 ** 30 }], 2)).toBe(0);
});
