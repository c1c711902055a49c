/** Adds the tables that `create-table` has stored to the pipelines, as jobs like any other. */
import type { Pipeline } from '../pipelines/pipeline.ts';
import type { Aggregate } from '../streams/aggregate.ts';
import { withVersion } from '../streams/job-version.ts';
import { eventRelationsOf, type Relation } from '../streams/relation.ts';
import { relationsOf } from '../topology/schema.ts';
import type { Settings } from '../topology/settings.ts';
import type { StoredTable } from '../topology/stored-table.ts';
import type { Plan } from './plan.ts';
import { jobOf } from './run/job.ts';

export interface WithTables {
  readonly pipelines: readonly Pipeline[];
  /** By table, why it cannot run here. */
  readonly problems: ReadonlyMap<string, string>;
}

interface Source {
  readonly pipeline: Pipeline;
  /** Their functions take what a job is given. */
  readonly relations: readonly Relation[];
}

/** Tables are told apart by identity, so all of a process must get the same ones. */
const sources = new WeakMap<Pipeline, Source>();
const jobs = new WeakMap<Relation, Map<string, { readonly text: string; readonly job: Aggregate }>>();

export function topicOf({ name }: Pick<StoredTable, 'name'>): string {
  return name.replaceAll('_', '-');
}

/** With its serial, so that a table's state and batches are never taken for those of one that it replaced. */
export function jobNameOf(table: Pick<StoredTable, 'name' | 'serial'>): string {
  return `${topicOf(table)}.${table.serial}`;
}

/** It rises whenever the tables that should run change. */
export function newestSerial(tables: Iterable<StoredTable>): number {
  return [...tables].reduce((newest, { serial }) => Math.max(newest, serial), 0);
}

export function withStoredTables(loaded: readonly Pipeline[], tables: readonly StoredTable[]): WithTables {
  const problems = new Map<string, string>();
  if (tables.length === 0) return { pipelines: loaded, problems };
  const kept = tables.filter(({ state }) => state === 'KEPT').sort((a, b) => a.serial - b.serial);
  const added = kept.flatMap((table) => {
    try {
      return [storedJobOf(loaded, table)];
    } catch (error) {
      problems.set(table.name, (error as Error).message);
      return [];
    }
  });
  const [newest, keptJobs] = [newestSerial(tables), new Set(kept.map(jobNameOf))];
  // One with a later serial was made after these were read.
  const isDropped = (job: string): boolean => Number(/\.(\d+)$/.exec(job)?.[1]) <= newest && !keptJobs.has(job);
  const pipelines = loaded.map((pipeline) => {
    const own = added.filter(({ owner }) => owner === pipeline).map(({ job }) => job);
    const base = own.length > 0 ? sourceOf(pipeline).pipeline : pipeline;
    return copyOf(base, { jobs: [...pipeline.jobs, ...own], isDropped } as Partial<Pipeline>);
  });
  return { pipelines, problems };
}

/** A stored table runs whatever `--jobs` says. */
export function settingsWith(settings: Settings, pipelines: readonly Pipeline[]): Settings {
  const added = pipelines.flatMap(({ jobs }, index) => jobs.slice(settings.pipelines[index]?.jobs.length));
  return { ...settings, pipelines, jobs: new Set([...settings.jobs, ...added.map(({ name }) => name)]) };
}

export function storedJobOf(loaded: readonly Pipeline[], table: StoredTable): { owner: Pipeline; job: Aggregate } {
  if (relationsOf(loaded).some(({ name }) => name.toLowerCase() === table.name)) {
    throw new Error('a job of a plug-in or of this release has a table of the same name');
  }
  const plan: Plan = JSON.parse(table.plan);
  for (const owner of loaded) {
    const relation = sourceOf(owner).relations.find(({ name }) => name === plan.relation);
    if (!relation) continue;
    const known = jobs.get(relation) ?? new Map();
    const text = JSON.stringify(table);
    if (known.get(table.name)?.text !== text) {
      const job = jobOf(plan, relation, { name: jobNameOf(table), tableName: table.name, doc: docOf(table) });
      jobs.set(relation, known.set(table.name, { text, job: withVersion(job, `statement ${table.serial}`) }));
    }
    return { owner, job: known.get(table.name).job };
  }
  throw new Error(`no pipeline has the relation ${plan.relation}; is its plug-in loaded?`);
}

function docOf({ statement }: StoredTable): string {
  return statement.trim().replace(/\s+/g, ' ');
}

/** Where a pipeline declares no relations, SQL sees the event's own fields, which no job is given. */
function sourceOf(pipeline: Pipeline): Source {
  let source = sources.get(pipeline);
  if (source) return source;
  const relations = eventRelationsOf(pipeline);
  source = pipeline.relations?.some((relation) => 'columns' in relation)
    ? { pipeline, relations }
    : notingEvents(pipeline, relations);
  sources.set(pipeline, source);
  return source;
}

/** Jobs see each event straight after it is enriched, so it is enough to note the latest. */
function notingEvents(pipeline: Pipeline, relations: readonly Relation[]): Source {
  const latest: { event?: unknown; enriched?: unknown } = {};
  const enrich: Pipeline['enrich'] = (event, lookup) => {
    latest.enriched = pipeline.enrich(event, lookup);
    latest.event = event;
    return latest.enriched;
  };
  const eventOf = (enriched: unknown): unknown => {
    if (enriched !== latest.enriched) throw new Error('a job was given another event than the one just enriched');
    return latest.event;
  };
  const noting = ({ columns, ...relation }: Relation): Relation => ({
    ...relation,
    columns: Object.fromEntries(
      Object.entries(columns).map(([name, column]) => [name, { ...column, of: (one) => column.of(eventOf(one)) }]),
    ),
  });
  return { pipeline: copyOf(pipeline, { enrich }), relations: relations.map(noting) };
}

/** Keeps the methods of a pipeline that is the instance of a class. */
function copyOf(pipeline: Pipeline, members: Partial<Pipeline>): Pipeline {
  return Object.assign(Object.create(Object.getPrototypeOf(pipeline)), pipeline, members);
}
