import type { Topic } from '../engine/task/task.ts';
import { OperationError } from '../service/errors.ts';

/** To those who only look, a missing topic has no partitions, and would pass for an empty one. */
export function existing<T>(topic: Topic<T>): Topic<T> {
  if (topic.partitions > 0) return topic;
  throw new OperationError(`Kafka has no topic ${topic.name} (\`taxiway setup\` makes the topics).`);
}
