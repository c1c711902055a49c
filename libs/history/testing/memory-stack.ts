import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { codecOf } from '../../avro/codec.ts';
import { MemoryDeployment } from '../../memory/memory-deployment.ts';
import { runInMemory } from '../../memory/run-in-memory.ts';
import { relationsOf } from '../../topology/schema.ts';
import { readSettings } from '../../topology/settings.ts';
import { liveEndMark } from '../../topology/task-specs.ts';
import { Catalogue } from '../catalogue/catalogue.ts';
import { flawNotesOf } from '../catalogue/flaw-notes.ts';
import { settingsInForce } from '../catalogue/job-settings.ts';
import { stalenessOf } from '../catalogue/staleness.ts';
import { endFileFeed } from '../changes/end-file-feed.ts';
import { produce } from '../changes/produce.ts';
import { remove } from '../changes/remove.ts';
import { reprocess } from '../changes/reprocess.ts';
import { withOpenParts, withParts } from '../reading/request.ts';

export class Killed extends Error {}

/** The producer's commands and all services' tasks, on real bytes in memory. It is the commands' `Store`. */
export class MemoryStack {
  folder = mkdtempSync(join(tmpdir(), 'taxiway-history-'));
  said = [];
  results = [];
  inputEvents = 0;
  commits = 0;
  writtenAt = Date.now();
  /** Awaited before and after each commit takes effect; it may throw `Killed`. */
  aroundCommit = async (_hasTakenEffect) => {};
  reporter = {
    say: (line) => this.said.push(line.replaceAll(`${this.folder}/`, '')),
    warn: (line) => this.reporter.say(`warning: ${line}`),
    progress: () => ({ update() {}, stop() {} }),
  };
  /** Whether the services catch up after each command. */
  settles = true;

  constructor(env = {}, pipelines = undefined) {
    this.env = env;
    this.settings = readSettings(env, pipelines);
    this.deployment = new MemoryDeployment(this.settings, { onOutput: (output) => this.results.push(output) });
    this.topology = this.deployment.topology;
    this.runtime = this.deployment.runtime;
    this.store = this.deployment.store;
  }

  [Symbol.dispose]() {
    this.deployment.close();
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
  async restart(env) {
    this.env = { ...this.env, ...env };
    Object.assign(this.settings, readSettings(this.env, this.settings.pipelines));
    for (const task of this.runtime.tasks) task.crash();
    await this.deployment.announce();
  }

  produce(names, { replace, isDryRun, speed, wait, ...asked } = {}) {
    return this.#command(() =>
      this.#withParts(names, asked, (parts, request) =>
        produce(this, parts, request, { reporter: this.reporter, replace, isDryRun, speed, wait }),
      ),
    );
  }

  remove(names, options = {}) {
    return this.#command(() => remove(this, names, { reporter: this.reporter, ...options }));
  }

  reprocess({ from, to, jobs, isDryRun, wait, ...asked } = {}) {
    return this.#command(() =>
      this.#withParts([], asked, (parts) =>
        reprocess(this, { from, to, jobs }, parts, { reporter: this.reporter, isDryRun, wait }),
      ),
    );
  }

  endFeed(feed, pipeline = 'flights') {
    return this.#command(() => endFileFeed(this, this.#pipeline(pipeline), feed, this.reporter));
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

  rows(name) {
    return answerOf(this.deployment.rowsOf(this.#relation(name)));
  }

  rawRows(name) {
    return this.deployment.rowsOf(this.#relation(name));
  }

  /** The records of a result topic since the last call. */
  takeRecords(topic) {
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

  /** What `taxiway status` says of the results. */
  async notes(name = 'flights') {
    const [catalogue, pipeline] = [await this.catalogue(name), this.#pipeline(name)];
    const settings = settingsInForce(catalogue, pipeline, this.settings);
    const flaws = flawNotesOf(pipeline, catalogue, settings, this.deployment.flaws());
    const stale = stalenessOf(pipeline, catalogue, settings, await this.references(pipeline));
    return [...stale, ...flaws.map(({ text }) => text)].join('\n');
  }

  latest = (topic) => this.store.latest(topic);
  hasRecords = (topic) => this.store.hasRecords(topic);
  endOf = (topic) => this.store.endOf(topic);
  scan = (...asked) => this.store.scan(...asked);
  references = (pipeline) => this.store.references(pipeline);
  sendReferences = (pipeline, versions) => this.store.sendReferences(pipeline, versions);

  asWriter(id, topics, work) {
    return this.store.asWriter(id, topics, (begin) => work(() => this.#watched(begin())));
  }

  #watched(draft) {
    let events = 0;
    return {
      add: draft.add,
      to: (topic, partition) => (data, start, end) => {
        if (codecOf(topic.shape).decode(data.subarray(start, end)).kind !== 'MARK') events++;
        draft.to(topic, partition)(data, start, end);
      },
      commit: async () => {
        await this.aroundCommit(false);
        await draft.commit();
        this.commits++;
        this.inputEvents += events;
        await this.aroundCommit(true);
      },
    };
  }

  /** Every record of a topic that no task reads, but for those that `takeRecords` has taken. */
  records(topic) {
    return this.results.filter((output) => output.topic === topic).map(({ value }) => value);
  }

  /** Puts an event on the input topic, as a client of the live feed would. */
  sendLive(event, partition = 0, pipeline = 'flights') {
    const reader = this.runtime.taskOf(this.topology.topicsOf(this.#pipeline(pipeline)).events, partition);
    reader.append(Buffer.from(typeof event === 'string' ? event : JSON.stringify(event)), ++this.writtenAt);
  }

  endLive(name = 'flights') {
    const pipeline = this.#pipeline(name);
    const { events: topic } = this.topology.topicsOf(pipeline);
    const value = liveEndMark(pipeline, ++this.writtenAt);
    for (let partition = 0; partition < topic.partitions; partition++)
      this.runtime.send({ topic, partition, key: null, value }, this.writtenAt);
    return this.settles ? this.settle() : undefined;
  }

  settle() {
    return this.deployment.settle();
  }

  /** The services get on a little, and some of them crash. `turn` gives a random number. */
  async stumble(pipeline, turn) {
    for (let rounds = turn() % 4; rounds >= 0; rounds--) {
      for (const task of this.runtime.tasks.filter(({ spec }) => spec.pipeline === pipeline)) {
        task.process(turn() % 3 === 0 ? 0 : turn() % 40);
        if (turn() % 4 > 0) await task.task.work?.();
        if (turn() % 8 === 0) task.crash();
        else task.commit();
      }
      if (turn() % 2 === 0)
        await this.deployment.keeperOf({ name: pipeline }).step(Date.now(), { waitsForNothing: true });
    }
  }

  async #command(work) {
    await this.deployment.announce();
    await work();
    if (this.settles) await this.settle();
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
