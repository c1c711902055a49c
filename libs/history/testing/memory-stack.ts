import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { codecOf } from '../../avro/codec.ts';
import { MemoryDeployment } from '../../memory/memory-deployment.ts';
import { runInMemory } from '../../memory/run-in-memory.ts';
import { ReferenceLog } from '../../topology/reference-log.ts';
import { relationsOf } from '../../topology/schema.ts';
import { readSettings } from '../../topology/settings.ts';
import { Catalogue } from '../catalogue/catalogue.ts';
import { settingsInForce } from '../catalogue/job-settings.ts';
import { stalenessOf } from '../catalogue/staleness.ts';
import { endFeedOn } from '../changes/end-file-feed.ts';
import { produce } from '../changes/produce.ts';
import { remove } from '../changes/remove.ts';
import { reprocess } from '../changes/reprocess.ts';
import { withOpenParts, withParts } from '../reading/request.ts';

export class Killed extends Error {}
class Fenced extends Error {}

/** The producer's commands and all services' tasks, on real bytes in memory. It is the commands' `Store`. */
export class MemoryStack {
  folder = mkdtempSync(join(tmpdir(), 'taxiway-history-'));
  said = [];
  results = [];
  inputEvents = 0;
  commits = 0;
  /** Awaited before and after each commit takes effect; it may throw `Killed`. */
  aroundCommit = async (_hasTakenEffect) => {};
  reporter = {
    say: (line) => this.said.push(line.replaceAll(`${this.folder}/`, '')),
    warn: (line) => this.reporter.say(`warning: ${line}`),
    progress: () => ({ update() {}, stop() {} }),
  };
  #logs = new Map();
  #epochs = new Map();

  constructor(env = {}, pipelines = undefined) {
    this.env = env;
    this.settings = readSettings(env, pipelines);
    this.deployment = new MemoryDeployment(this.settings, { onOutput: (output) => this.results.push(output) });
    this.topology = this.deployment.topology;
    this.runtime = this.deployment.runtime;
  }

  [Symbol.dispose]() {
    rmSync(this.folder, { recursive: true, force: true });
  }

  write(name, content) {
    mkdirSync(dirname(this.path(name)), { recursive: true });
    writeFileSync(this.path(name), content);
  }

  path(name) {
    return join(this.folder, name);
  }

  /** Restarts the services with other settings. */
  restart(env) {
    this.env = { ...this.env, ...env };
    Object.assign(this.settings, readSettings(this.env, this.settings.pipelines));
    for (const task of this.runtime.tasks) task.crash();
  }

  produce(names, { replace, isDryRun, speed, wait, ...asked } = {}) {
    return this.#withParts(names, asked, (parts, request) =>
      produce(this, parts, request, { reporter: this.reporter, replace, isDryRun, speed, wait }),
    );
  }

  remove(names, options = {}) {
    return remove(this, names, { reporter: this.reporter, ...options });
  }

  reprocess({ from, to, isDryRun, ...asked } = {}) {
    return this.#withParts([], asked, (parts) =>
      reprocess(this, { from, to }, parts, { reporter: this.reporter, isDryRun }),
    );
  }

  endFeed(feed, pipeline = 'flights') {
    return endFeedOn(this, this.#pipeline(pipeline), feed, this.reporter);
  }

  /** What `taxiway run` gives: a function from a table's name to its rows. */
  async run(names, asked = {}) {
    const deployment = new MemoryDeployment(readSettings(this.env, this.settings.pipelines));
    await this.#withParts(
      names,
      asked,
      (parts, request) => runInMemory(deployment, parts, request, this.reporter),
      withOpenParts,
    );
    return (name) => answerOf(deployment.rowsOf(this.#relation(name)));
  }

  /** Once the services have caught up. */
  rows(name) {
    this.runtime.drain();
    return answerOf(this.deployment.rowsOf(this.#relation(name)));
  }

  rawRows(name) {
    this.runtime.drain();
    return this.deployment.rowsOf(this.#relation(name));
  }

  /** The records of a result topic since the last call. */
  takeRecords(topic) {
    this.runtime.drain();
    const own = this.results.filter((output) => output.topic.name === topic);
    this.results = this.results.filter((output) => output.topic.name !== topic);
    return own.map(({ key, value }) => ({ key, value }));
  }

  takeSaid() {
    return this.said.splice(0).join('\n');
  }

  async catalogue(pipeline = 'flights') {
    return new Catalogue(pipeline, await this.latest(this.topology.catalogue));
  }

  async notes(name = 'flights') {
    const [catalogue, pipeline] = [await this.catalogue(name), this.#pipeline(name)];
    return stalenessOf(
      pipeline,
      catalogue,
      settingsInForce(catalogue, pipeline, this.settings),
      await this.references(pipeline),
    ).join('\n');
  }

  async latest(topic) {
    const latest = new Map();
    for (const { key, data } of this.#logOf(topic)) {
      latest.delete(key);
      if (data) latest.set(key, codecOf(topic.shape).decode(data));
    }
    return latest;
  }

  async endOf(topic) {
    return this.#logOf(topic).length;
  }

  /** As if the topic were compacted at once: a deleted record cannot be read. */
  async scan(topic, from, visit) {
    const log = this.#logOf(topic);
    const last = new Map(log.map(({ key }, offset) => [key, offset]));
    for (let offset = from; offset < log.length; offset++) {
      const { key, data } = log[offset];
      if (last.get(key) === offset && !visit(key, () => data && codecOf(topic.shape).decode(data), offset)) return;
    }
  }

  async asWriter(id, _topics, work) {
    for (;;) {
      const epoch = (this.#epochs.get(id) ?? 0) + 1;
      this.#epochs.set(id, epoch);
      try {
        return await work(() => this.#draft(() => this.#epochs.get(id) === epoch));
      } catch (error) {
        if (!(error instanceof Fenced)) throw error;
      }
    }
  }

  async references(pipeline) {
    return this.deployment.references.get(pipeline) ?? new ReferenceLog([]);
  }

  async sendReferences(pipeline, versions) {
    this.deployment.references.set(pipeline, (await this.references(pipeline)).with(versions));
  }

  #draft(isCurrent) {
    const records = [];
    const commit = async () => {
      await this.aroundCommit(false);
      if (!isCurrent()) throw new Fenced();
      this.commits++;
      for (const { topic, partition, key, data } of records) {
        const task = this.runtime.taskOf(topic, partition);
        if (task) task.append(Buffer.concat([this.runtime.headerOf(topic), data]), Date.now());
        else this.#logOf(topic).push({ key, data });
        if (topic.name.endsWith('-events') && codecOf(topic.shape).decode(data).kind !== 'MARK') this.inputEvents++;
      }
      await this.aroundCommit(true);
    };
    return {
      to: (topic, partition) => (data, start, end) =>
        records.push({ topic, partition, key: null, data: Buffer.from(data.subarray(start, end)) }),
      add: ({ topic, partition, key, value }) =>
        records.push({ topic, partition, key, data: value && codecOf(topic.shape).encode(value) }),
      commit,
    };
  }

  /** Every record that the commands have written to a topic that no task reads. */
  records(topic) {
    return this.#logOf(topic).map(({ data }) => data && codecOf(topic.shape).decode(data));
  }

  #logOf(topic) {
    if (!this.#logs.has(topic)) this.#logs.set(topic, []);
    return this.#logs.get(topic);
  }

  #pipeline(name) {
    return this.settings.pipelines.find((pipeline) => pipeline.name === name);
  }

  #relation(name) {
    return relationsOf(this.settings.pipelines).find((relation) => relation.name === name);
  }

  #withParts(names, { references = {}, pipeline, ...asked }, work, open = withParts) {
    const referencePaths = new Map(Object.entries(references).map(([table, name]) => [table, [this.path(name)]]));
    const paths = names.map((name) => this.path(name));
    const request = {
      paths,
      referencePaths,
      pipelines: this.settings.pipelines,
      pipeline: this.#pipeline(pipeline),
      ...asked,
    };
    return open(request, this.reporter, (parts) => work(parts, request));
  }
}

function answerOf(rows) {
  return rows.map(({ feed, revision, timing, ...answer }) => answer);
}
