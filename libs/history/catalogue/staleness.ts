import { basename } from 'node:path';
import { type DaySet, overlap, widened } from '../../engine/shuffle/day-set.ts';
import { lacksDetails } from '../../input/reading-options.ts';
import type { Pipeline } from '../../pipelines/pipeline.ts';
import { tablesOf as tablesOfJob } from '../../streams/detector.ts';
import { isDemo } from '../../topology/feed-record.ts';
import type { References } from '../events/lookups.ts';
import type { Catalogue } from './catalogue.ts';
import type { JobSettings } from './catalogue-entry.ts';
import { differences } from './job-settings.ts';
import { chunksOf, chunksOfAll, daysOf, type Source } from './source.ts';

/** Says, with the cure, where the stored results were made with other jobs, settings or reference data than those in force. */
export function stalenessOf(
  pipeline: Pipeline,
  catalogue: Catalogue,
  settings: JobSettings,
  references: References & { inForce(): string[] },
): string[] {
  const notes: string[] = [];
  const { madeWith, live } = catalogue;
  const sources = [...catalogue.sources, ...live];
  const eventDays = eventDaysOf(catalogue);
  const tablesOf = tablesByJob(pipeline, catalogue);
  const changes = madeWith.stretches
    .filter(({ days }) => overlap(days, eventDays))
    .flatMap((stretch) => [...differences(stretch.settings, settings)])
    .filter(([subject]) => subject.startsWith('--') || tablesOf(subject) !== undefined);
  if (changes.length > 0) {
    const jobsOf = (subject: string): string[] =>
      subject.startsWith('--')
        ? pipeline.jobs.flatMap((job) =>
            job.kind === 'detector' && job.parameters.some(({ name }) => `--${name}` === subject) ? job.name : [],
          )
        : [subject];
    const tables = new Set(
      changes.flatMap(([subject]) => jobsOf(subject)).flatMap((job) => tablesOf(job)?.split(' and ') ?? []),
    );
    notes.push(
      `Stored ${pipeline.name} results were made with other settings: ${[...new Set(changes.map(([, words]) => words))].join('; ')}. ` +
        `\`taxiway reprocess\` works them out again.${tables.size > 0 ? ` Out of date until then: ${[...tables].join(', ')}.` : ''}`,
    );
  }

  const inForce = references.inForce();
  const own = sources.filter(({ file }) => !isDemo(file));
  const outdated = own.filter((source) =>
    source.file.references.some(
      ({ days, versions }) => versions.join() !== inForce.join() && chunksOf(source, days).length > 0,
    ),
  );
  if (outdated.length > 0) {
    notes.push(
      `The results of ${namesOf(outdated)} were made with other reference data than is in force. \`taxiway reprocess\` works them out again.`,
    );
  }

  const tables = (pipeline.source.references ?? [])
    .filter(({ isUsedInReading }) => isUsedInReading)
    .map(({ name }) => name);
  const texts = new Map<string, string>();
  const textOf = (versions: readonly string[]): string => {
    const rows = (): unknown =>
      references.rowsOf(versions)?.flatMap(({ table, key, fields }) => (tables.includes(table) ? [[key, fields]] : []));
    if (!texts.has(versions.join())) texts.set(versions.join(), JSON.stringify(rows() ?? null));
    return texts.get(versions.join()) as string;
  };
  const misread = own.filter(
    ({ file, live }) => !live && tables.length > 0 && textOf(file.readWith) !== textOf(inForce),
  );
  if (misread.length > 0) {
    notes.push(
      `The rows of ${namesOf(misread)} were read with other ${tables.join(' or ')}. If that changes their times, or mends rows that were rejected, send the same files again: history has only what was read then.`,
    );
  }

  const bare = catalogue.sources.filter(({ file }) => lacksDetails(pipeline.source, file.readingOptions));
  if (bare.length > 0) {
    notes.push(
      `An earlier release stored ${bare.map(({ file }) => file.name).join(', ')} without their other columns, such as delay causes and fares, so those are NULL in tables and queries. Send the same files again to bring them in.`,
    );
  }
  return notes;
}

/** A finding may be dated a day from its events. */
export function eventDaysOf({ sources, live }: Catalogue): DaySet {
  return widened(daysOf(chunksOfAll([...sources, ...live])), 1, 1);
}

/** Names the tables of each job that the deployment has. Before the services have run, those of the command stand in. */
export function tablesByJob({ jobs }: Pipeline, { roster }: Catalogue): (job: string) => string | undefined {
  const known =
    roster?.jobs.filter(({ isAbsent }) => !isAbsent) ??
    jobs.map((job) => ({ ...job, tables: tablesOfJob(job).map(({ name }) => name) }));
  return (job) => known.find(({ name }) => name === job)?.tables.join(' and ');
}

function namesOf(sources: readonly Source[]): string {
  const files = sources.filter(({ live }) => !live).map(({ file }) => basename(file.name));
  const [first, ...others] = [...files, ...(files.length < sources.length ? ['the live feed'] : [])];
  return first + (others.length > 0 ? ` and ${others.length} more` : '');
}
