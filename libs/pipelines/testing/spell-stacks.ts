/** What the tests of the built-in spells share. */
import { onTestFinished } from 'vitest';
import { codecOf } from '../../avro/codec.ts';
import { MemoryStack } from '../../history/testing/memory-stack.ts';
import { liveEndMark } from '../../topology/task-specs.ts';

const WIRE_HEADER_BYTES = 5;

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
  stack.runtime.taskOf(input, 0).append = (data) => {
    const event = codecOf(input.shape).decode(data.subarray(WIRE_HEADER_BYTES));
    if (event.kind !== 'MARK') events.push({ ...event, feed: '' });
  };
  stack.write('input.csv', content);
  await stack.produce(['input.csv']);
  return events;
}

/** Deals the events to the partitions in turn. */
export function sendLive(stack, pipeline, events) {
  const topic = topicsOf(stack, pipeline).events;
  for (const [index, value] of events.entries())
    stack.runtime.send({ topic, partition: index % topic.partitions, key: null, value }, Date.now());
}

export function endLive(stack, name) {
  const { pipeline, events } = topicsOf(stack, name);
  sendLive(stack, name, Array(events.partitions).fill(liveEndMark(pipeline, Date.now())));
}

/** Each task does a little of its work and commits, then does some more and loses that. */
export function stumble(stack, rounds) {
  for (let round = 0; round < rounds; round++) {
    for (const task of stack.runtime.tasks) {
      task.process(Math.ceil(task.backlog / (rounds - round + 1)));
      task.commit();
      task.process(50);
      task.task.flush();
      task.crash();
    }
  }
}
