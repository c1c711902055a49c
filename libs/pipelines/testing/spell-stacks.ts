/** What the tests of the built-in spells share. */
import { expect, onTestFinished } from 'vitest';
import { codecOf } from '../../avro/codec.ts';
import { MemoryStack } from '../../history/testing/memory-stack.ts';
import { liveEndMark } from '../../topology/task-specs.ts';

const WIRE_HEADER_BYTES = 5;
const MOST_CRASHES = 8;

export function stackWith(env) {
  const stack = new MemoryStack({ TAXIWAY_PARTITIONS: '2', ...env });
  onTestFinished(() => stack[Symbol.dispose]());
  return stack;
}

function topicsOf(stack, name) {
  return stack.topology.pipelines.find(({ pipeline }) => pipeline.name === name);
}

/** The events that `produce` makes of a file, in order of time, as a live feed would bring them. */
export async function eventsOf(content, pipeline) {
  const stack = stackWith({ TAXIWAY_PARTITIONS: '1' });
  const input = topicsOf(stack, pipeline).events;
  const events = [];
  stack.settles = false;
  stack.runtime.taskOf(input, 0).append = (data) => {
    const event = codecOf(input.shape).decode(data.subarray(WIRE_HEADER_BYTES));
    if (event.kind !== 'MARK') events.push({ ...event, feed: '' });
  };
  stack.write('input.csv', content);
  await stack.produce(['input.csv']);
  return events;
}

/** Deals the events to the partitions in turn, and lets the services catch up. */
export function sendLive(stack, pipeline, events) {
  const topic = topicsOf(stack, pipeline).events;
  for (const [index, value] of events.entries())
    stack.runtime.send({ topic, partition: index % topic.partitions, key: null, value }, Date.now());
  return stack.settle();
}

export function endLive(stack, name) {
  const { pipeline, events } = topicsOf(stack, name);
  return sendLive(stack, name, Array(events.partitions).fill(liveEndMark(pipeline, Date.now())));
}

/** Runs a command, in which the detectors lose half of each of their first steps in a crash. */
export async function withCrashes(stack, command) {
  const detectors = stack.runtime.tasks.filter(({ spec }) => spec.input.name.endsWith('anomaly-detection'));
  let crashes = 0;
  for (const task of detectors) {
    const process = task.process.bind(task);
    task.process = () => {
      if (task.backlog > 0 && crashes++ < MOST_CRASHES) {
        process(Math.ceil(task.backlog / 2));
        task.commit();
        process();
        task.task.flush();
        task.crash();
      }
      process();
    };
  }
  await command();
  for (const task of detectors) delete task.process;
  expect(crashes).toBeGreaterThan(0);
}
