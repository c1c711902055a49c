import { expect, it } from 'vitest';
import { Pace } from './pace.ts';
import { StepReader } from './step-reader.ts';

/** One record, whose offset is the chunk's number. */
function chunk(offset, hasMore = false) {
  let left = 1;
  return { records: { offset, next: () => left-- > 0 }, nextOffset: offset + 1, hasMore };
}

function readerOf(chunks, wantsLongerStep, pace = new Pace()) {
  const seen = [];
  const task = { process: ({ offset }) => seen.push(offset), wantsLongerStep: () => wantsLongerStep(seen) };
  const steps = new StepReader(task, { next: async () => chunks.shift()() }, pace);
  return async () => {
    const { records, last } = await steps.processStep();
    expect([records, last.nextOffset]).toEqual([seen.length, seen.at(-1) + 1]);
    return seen.splice(0);
  };
}

const atOnce = (count, hasMore) => Array.from({ length: count }, (_, offset) => () => chunk(offset, hasMore));

it('ends a step where the log does, or with a backlog after a few fetches', async () => {
  expect(await readerOf(atOnce(9, false), () => false)()).toEqual([0]);
  expect(await readerOf(atOnce(9, true), () => false)()).toHaveLength(new Pace().fetchesPerStep);
});

it('goes on for a task that wants a longer step, unless commits are slow', async () => {
  expect(await readerOf(atOnce(9, false), (seen) => seen.length < 2)()).toEqual([0, 1]);
  const slow = new Pace();
  slow.committed(5000);
  expect(await readerOf(atOnce(9, false), () => true, slow)()).toEqual([0]);
});

it('gives the next step the fetch that it gave up waiting for', async () => {
  let arrive = (_chunk) => {};
  const late = new Promise((resolve) => (arrive = resolve));
  const step = readerOf([() => chunk(0), () => late, () => chunk(2)], (seen) => seen[0] === 0);
  expect(await step()).toEqual([0]);
  arrive(chunk(1));
  expect([await step(), await step()]).toEqual([[1], [2]]);
});

it('lets a step be committed before it fails for a fetch that it was only waiting for', async () => {
  const step = readerOf([() => chunk(0), () => Promise.reject(new Error('cut short'))], () => true);
  expect(await step()).toEqual([0]);
  await expect(step()).rejects.toThrow('cut short');
});
