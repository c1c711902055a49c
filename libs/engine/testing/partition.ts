import { codecOf } from '../../avro/codec.ts';
import { DAY_MS, HOUR_MS } from '../../streams/time.ts';
import { TRIGGERS } from '../aggregate/trigger.ts';
import { WindowOperator } from '../aggregate/window-operator.ts';
import { BATCH_FORMAT, batchShape } from '../shuffle/batch.ts';
import { CLAIM, claimShape, PLAIN_CLAIM } from '../shuffle/claims.ts';
import { Combiners } from '../shuffle/combiner.ts';
import { daySetOf } from '../shuffle/day-set.ts';
import { OperatorTask } from '../shuffle/operator-task.ts';
import { MemoryRuntime } from '../task/memory-runtime.ts';

const DAY = 20_000;
export const at = (day, hour = 12) => (DAY + day) * DAY_MS + hour * HOUR_MS;

/** One aggregate on one partition, fed as enrichment and the commands would. */
export class Partition {
  table = new Map();
  rejected = [];
  largestStep = 0;
  #serial = 0;
  #input = { name: 'batches', shape: batchShape, partitions: 1 };

  constructor(job, mode = 'A') {
    this.job = job;
    const [results, rejected, flaws] = [{ partitions: 1 }, { partitions: 1 }, { partitions: 1 }];
    const create = (context) => {
      const operators = [new WindowOperator(this.job, TRIGGERS[mode], context.state)];
      return new OperatorTask(
        {
          pipeline: 'p',
          kind: 'aggregate',
          input: this.#input,
          rejected,
          flaws,
          operators,
          versions: {},
          topicOf: () => results,
        },
        context,
      );
    };
    this.runtime = new MemoryRuntime([{ input: this.#input, create }], ({ topic, key, value }) => {
      this.sent++;
      if (topic === rejected) this.rejected.push(value);
      else if (topic === flaws) this.flaws = value;
      else if (value) this.table.set(key, value);
      else this.table.delete(key);
    });
    [this.task] = this.runtime.tasks;
  }

  claim(feed, first, last) {
    const claim = {
      ...PLAIN_CLAIM,
      serial: ++this.#serial,
      days: daySetOf([[DAY + first, DAY + last]]),
      upstreams: 1,
      clock: -Infinity,
    };
    this.send({ feed, job: CLAIM, payload: codecOf(claimShape).encode(claim) });
  }

  add(feed, events) {
    const combiners = new Combiners([this.job]);
    for (const event of events) combiners.add(event, event.time, false);
    for (const { payload } of combiners.all[0].drain(1)) this.send({ feed, job: this.job.name, payload });
  }

  advance(feed, clock) {
    this.send({ feed, clock });
  }

  step() {
    this.sent = 0;
    this.task.process();
    this.task.commit();
    this.largestStep = Math.max(this.largestStep, this.sent);
  }

  settle({ crashes = false } = {}) {
    for (;;) {
      this.step();
      const { hasMore } = this.task;
      if (crashes) this.task.crash();
      if (!hasMore) return;
    }
  }

  get size() {
    return this.task.task.gauges().state[0];
  }

  get rows() {
    return [...this.table.values()];
  }

  send(batch) {
    const value = { format: BATCH_FORMAT, upstream: 0, clock: -Infinity, job: '', payload: Buffer.alloc(0), ...batch };
    this.runtime.send({ topic: this.#input, partition: 0, key: null, value }, 0);
  }
}
