/** A service tells the deployment which jobs and settings it runs with. */
import type { Pipeline } from '../../pipelines/pipeline.ts';
import { type Job, tablesOf } from '../../streams/detector.ts';
import { PLUGIN_VERSION, versionOfJob } from '../../streams/job-version.ts';
import type { StreamService } from '../../topology/topology.ts';
import { type Catalogue, entryOf } from '../catalogue/catalogue.ts';
import type { JobSettings, MadeWith, Roster } from '../catalogue/catalogue-entry.ts';
import { jobSettingsOf } from '../catalogue/job-settings.ts';
import type { History } from '../history.ts';
import type { Store } from '../store.ts';
import { foldLive, type Upkeep } from './write-live.ts';

/** Returns whether that was news. */
export async function announce(upkeep: Upkeep, service: StreamService): Promise<boolean> {
  const { history } = upkeep;
  const { store, pipeline } = history;
  const settings = jobSettingsOf(pipeline, store.topology.settings);
  const isSame = (a: unknown, b: unknown): boolean => JSON.stringify(a) === JSON.stringify(b);
  const isKnown = (catalogue: Catalogue): boolean =>
    isSame(catalogue.settings.get(service), settings) &&
    (service !== 'enrichment' || isSame(catalogue.roster, rosterOf(history, catalogue)));
  if (isKnown((await history.look()).catalogue)) return false;
  // The live events so far go on record with the settings that counted them.
  await foldLive(upkeep);
  await history.exclusively(async ({ catalogue }, draft) => {
    const { catalogue: topic } = store.topology;
    draft.add(entryOf(topic, pipeline.name, 'settings', service, settings));
    if (service === 'enrichment') {
      draft.add(entryOf(topic, pipeline.name, 'roster', '', rosterOf(history, catalogue)));
      draft.add(entryOf(topic, pipeline.name, 'madeWith', '', withVersions(catalogue.madeWith, settings, pipeline)));
    }
    await draft.commit();
  });
  return true;
}

/** Marks the jobs of each pipeline that enrichment has lost altogether. */
export function announceLostPipelines(store: Store): Promise<void> {
  const isLost = (name: string): boolean => !store.topology.pipelines.some(({ pipeline }) => pipeline.name === name);
  return editRosters(store, (name, { jobs }) =>
    isLost(name) ? { jobs: jobs.map((job) => ({ ...job, isAbsent: true })), inputs: [] } : undefined,
  );
}

/** Stops reporting the jobs that the services have lost. */
export function forgetAbsentJobs(store: Store): Promise<void> {
  return editRosters(store, (_name, roster) => ({ ...roster, jobs: roster.jobs.filter(({ isAbsent }) => !isAbsent) }));
}

async function editRosters(
  store: Store,
  edit: (pipeline: string, roster: Roster) => Roster | undefined,
): Promise<void> {
  const { catalogue } = store.topology;
  for (const [key, { roster }] of await store.latest(catalogue, 'stableEnd')) {
    const [pipeline = ''] = key.split('/');
    const edited = roster && edit(pipeline, roster);
    if (!edited || JSON.stringify(edited) === JSON.stringify(roster)) continue;
    await store.asWriter(`${catalogue.name}-${pipeline}`, [catalogue], (begin) => {
      const draft = begin();
      draft.add(entryOf(catalogue, pipeline, 'roster', '', edited));
      return draft.commit();
    });
  }
}

function isOfPlugin(job: Job): boolean {
  return versionOfJob(job).startsWith(PLUGIN_VERSION);
}

function rosterOf({ pipeline, topics, store }: History, { roster, settings }: Catalogue): Roster {
  const jobs = pipeline.jobs.map((job) => ({
    name: job.name,
    isOfPlugin: isOfPlugin(job),
    isAbsent: false,
    tables: tablesOf(job).map(({ name }) => name),
  }));
  // The second release kept no roster, and a job that this one lacks can only be a plug-in's.
  const earlier = Object.keys(settings.get('enrichment')?.jobs ?? {}).map((name) => ({
    name,
    isOfPlugin: true,
    tables: [name.replaceAll('-', '_')],
  }));
  const absent = (roster?.jobs ?? earlier)
    .filter((known) => known.isOfPlugin && !jobs.some((job) => job.name === known.name))
    .map(({ name, tables }) => ({ name, isOfPlugin: true, isAbsent: true, tables }));
  const results = [...new Set(pipeline.jobs.filter(isOfPlugin).flatMap(tablesOf))].map((table) =>
    store.topology.resultsOf(table),
  );
  const inputs = [...topics.stages, ...results.map((input) => ({ service: 'mysql-sink', input }))];
  return {
    jobs: [...jobs, ...absent],
    inputs: inputs.map(({ service, input: { name, partitions } }) => ({ service, name, partitions })),
  };
}

/** The second release recorded no versions. Its results pass for those of the code that the first service brings. */
function withVersions(madeWith: MadeWith, { versions }: JobSettings, pipeline: Pipeline): MadeWith {
  const stretches = madeWith.stretches.map(({ days, settings }) => {
    const jobs = Object.entries(settings.jobs).filter(([name]) => !pipeline.isDropped?.(name));
    const known = jobs.flatMap(([name]) => {
      const version = settings.versions[name] ?? versions[name];
      return version === undefined ? [] : [[name, version]];
    });
    return { days, settings: { ...settings, jobs: Object.fromEntries(jobs), versions: Object.fromEntries(known) } };
  });
  return { ...madeWith, stretches };
}
