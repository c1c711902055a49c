import { MemoryTask } from '../../engine/task/memory-runtime.ts';
import { MemoryDeployment } from '../../memory/memory-deployment.ts';
import { flights } from '../../pipelines/flights/pipeline.ts';
import { PIPELINES } from '../../pipelines/index.ts';
import { markEvent } from '../../pipelines/pipeline.ts';
import { formatDay } from '../../streams/time.ts';
import { ReferenceLog, versionOf } from '../reference-log.ts';
import { relationsOf } from '../schema.ts';
import { readSettings } from '../settings.ts';
import { liveEndMark } from '../task-specs.ts';

export const WRITTEN_AT = Date.UTC(2026, 0, 1);

/** All services' tasks in memory, with a hand on each input partition. */
export class Scenario {
  outputs = [];
  writtenAt = WRITTEN_AT;
  #ends = 0;

  constructor(env = {}, { pipeline = flights, maxHeadStart = undefined } = {}) {
    this.pipeline = pipeline;
    this.env = env;
    // A changed or a new pipeline takes its place among the built-in ones.
    const pipelines = PIPELINES.includes(pipeline)
      ? PIPELINES
      : [...PIPELINES.filter(({ name }) => name !== pipeline.name), pipeline];
    this.settings = readSettings(env, pipelines);
    this.deployment = new MemoryDeployment(this.settings, {
      maxHeadStart,

      onOutput: (output) => this.outputs.push(output),
    });
    this.runtime = this.deployment.runtime;
    this.input = this.deployment.topology.topicsOf(pipeline).events;
    this.partitions = [...Array(this.input.partitions).keys()];
  }

  /** Restarts every task from its committed state, with other settings. */
  restart(env) {
    Object.assign(this.settings, readSettings({ ...this.env, ...env }, this.settings.pipelines));
    for (const task of this.runtime.tasks) task.crash();
  }

  reader(partition) {
    return this.runtime.taskOf(this.input, partition);
  }

  write(partition, ...events) {
    for (const value of events) this.runtime.send({ topic: this.input, partition, key: null, value }, this.writtenAt);
  }

  writeBytes(partition, ...values) {
    for (const value of values)
      this.reader(partition).append(value === null ? null : Buffer.from(value), this.writtenAt);
  }

  /** `time` Infinity ends the feed. */
  mark(feed, time, { partitions = this.partitions, references = [] } = {}) {
    const mark =
      time === Infinity
        ? markEvent(this.pipeline, feed, 0, { type: 'END', references })
        : markEvent(this.pipeline, feed, time, { type: 'PROGRESS', references });
    for (const partition of partitions) this.write(partition, mark);
  }

  /** As `end-feed live` does. */
  endLive() {
    const mark = liveEndMark(this.pipeline, this.writtenAt + ++this.#ends);
    for (const partition of this.partitions) this.write(partition, mark);
  }

  /** Gives the input topic that many partitions, and each new one its task. */
  grow(count) {
    const { spec } = this.reader(0);
    this.input.partitions = count;
    while (this.partitions.length < count) {
      this.runtime.tasks.push(new MemoryTask(spec, this.partitions.length, this.runtime));
      this.partitions.push(this.partitions.length);
    }
  }

  /** Returns the version. */
  storeReference(rows) {
    const version = versionOf(rows, true);
    const references = this.deployment.store.referenceLogs;
    references.set(this.pipeline.name, (references.get(this.pipeline.name) ?? new ReferenceLog([])).with([version]));
    return version.version;
  }

  drain() {
    this.runtime.drain();
  }

  /** As the runtime does: only for a partition with no backlog. */
  tick(nowMs) {
    for (const reader of this.partitions.map((partition) => this.reader(partition))) {
      if (reader.backlog > 0) continue;
      reader.task.caughtUp(nowMs);
      reader.commit();
    }
    for (const task of this.runtime.tasks) {
      if (task.spec.input === this.input) continue;
      task.process();
      task.commit();
    }
  }

  rows(name) {
    return this.deployment.rowsOf(relationsOf(this.settings.pipelines).find((relation) => relation.name === name));
  }

  records(topic) {
    return this.outputs.filter((output) => output.topic.name === topic).map(({ value }) => value);
  }

  progress(partition) {
    return this.records('taxiway-progress').findLast(
      (one) => one.pipeline === this.pipeline.name && one.partition === partition,
    );
  }

  /** The records of one state's days, as `15 ON_TIME 3`: day of the month, timing and departures. */
  history(state = 'NY') {
    const own = this.records('flight-state-daily').filter((row) => row.state === state);
    return own.map(({ day, timing, departures }) => `${Number(formatDay(day).slice(8))} ${timing} ${departures}`);
  }
}
