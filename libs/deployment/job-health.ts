/** What is known to be wrong with the jobs' results. */
import { Catalogue } from '../history/catalogue/catalogue.ts';
import { type FlawNote, flawNotesOf } from '../history/catalogue/flaw-notes.ts';
import { settingsInForce } from '../history/catalogue/job-settings.ts';
import type { Problem } from '../service/problem.ts';
import { type Deployment, latestOf } from './deployment.ts';

export interface JobHealth {
  readonly catalogues: readonly Catalogue[];
  /** For each pipeline, with the cure. */
  readonly flaws: readonly (readonly string[])[];
  /** Tables that will not become right by themselves, however long one waits. */
  readonly problems: readonly Problem[];
}

export async function readJobHealth(deployment: Deployment, signal?: AbortSignal): Promise<JobHealth> {
  const { topology } = deployment;
  const [entries, flaws] = await Promise.all([
    latestOf(deployment, topology.catalogue, 'stableEnd', signal),
    latestOf(deployment, topology.flaws, 'stableEnd', signal),
  ]);
  const parts = topology.pipelines.map(({ pipeline }) => {
    const catalogue = new Catalogue(pipeline.name, entries);
    const settings = settingsInForce(catalogue, pipeline, topology.settings);
    const notes = flawNotesOf(pipeline, catalogue, settings, [...flaws.values()]);
    const lost = notes
      .filter(isLoss)
      .map((note): Problem => ({ cause: 'lost-input', subject: `${pipeline.name} history`, message: note.text }));
    return {
      catalogue,
      flaws: notes.filter((note) => !isLoss(note)).map(({ text, cure }) => `${text} ${cure}`.trim()),
      lost,
    };
  });
  // A plug-in's own pipeline is in the catalogue even if this command, or every service, has lost it.
  const absent = [...entries.values()].flatMap(({ roster }) => roster?.jobs.filter(({ isAbsent }) => isAbsent) ?? []);
  const problems = absent.map(
    ({ name, tables }): Problem => ({
      cause: 'out-of-date',
      subject: tables[0] ?? name,
      message:
        `The services run without the job ${name}, so ${tables.join(' and ')} is no longer kept up to date. Give them its plug-in ` +
        'again (`taxiway up --plugin FILE`) and run `taxiway reprocess`; or, if it is gone for good, `taxiway setup --accept-loss`.',
    }),
  );
  return {
    catalogues: parts.map(({ catalogue }) => catalogue),
    flaws: parts.map((part) => part.flaws),
    problems: [...parts.flatMap(({ lost }) => lost), ...problems],
  };
}

function isLoss({ cause }: FlawNote): boolean {
  return cause === 'unreadable';
}
