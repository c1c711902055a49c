import { basename } from 'node:path';
import { intersection } from '../../engine/shuffle/day-set.ts';
import type { Pipeline } from '../../pipelines/pipeline.ts';
import { isDemo } from '../../topology/feed-record.ts';
import type { References } from '../events/lookups.ts';
import type { Catalogue } from './catalogue.ts';
import type { JobSettings } from './catalogue-entry.ts';
import { differences } from './job-settings.ts';
import { chunksOf, daysOf, type Source } from './source.ts';

/** Says, with the cure, where the stored results were made with other settings or reference data than those in force. */
export function stalenessOf(
  pipeline: Pipeline,
  { sources, madeWith }: Catalogue,
  settings: JobSettings,
  references: References & { inForce(): string[] },
): string[] {
  const notes: string[] = [];
  const eventDays = daysOf(sources.flatMap((source) => chunksOf(source)));
  const stretches = madeWith.stretches.filter(({ days }) => intersection(days, eventDays).length > 0);
  const changes = new Set(stretches.flatMap((stretch) => differences(stretch.settings, settings)));
  if (changes.size > 0) {
    notes.push(
      `Stored ${pipeline.name} results were made with other settings: ${[...changes].join('; ')}. \`taxiway reprocess\` works them out again.`,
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
  const misread = own.filter(({ file }) => tables.length > 0 && textOf(file.readWith) !== textOf(inForce));
  if (misread.length > 0) {
    notes.push(
      `The rows of ${namesOf(misread)} were read with other ${tables.join(' or ')}. If that changes their times, or mends rows that were rejected, send the same files again: history has only what was read then.`,
    );
  }
  return notes;
}

function namesOf(sources: readonly Source[]): string {
  return basename(sources[0]?.file.name ?? '') + (sources.length > 1 ? ` and ${sources.length - 1} more` : '');
}
