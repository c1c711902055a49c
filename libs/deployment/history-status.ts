/** The files and settings in force, and whether the stored results follow from them. */
import type { Catalogue } from '../history/catalogue/catalogue.ts';
import { settingsInForce } from '../history/catalogue/job-settings.ts';
import { calendarOf, eventsOf } from '../history/catalogue/source.ts';
import { stalenessOf } from '../history/catalogue/staleness.ts';
import { isDemo } from '../topology/feed-record.ts';
import type { Deployment } from './deployment.ts';
import { readJobHealth } from './job-health.ts';
import { readReferenceLog } from './read-reference-log.ts';

export interface FileStatus {
  readonly pipeline: string;
  readonly id: string;
  /** Its path when it was sent. */
  readonly name: string;
  readonly feed: string;
  readonly isDemo: boolean;
  /** Calendar days, such as `2008-01-31`; null if it has no events. */
  readonly firstDay: string | null;
  readonly lastDay: string | null;
  /** Those that a later file replaces are included. */
  readonly events: number;
  /** Rows. */
  readonly rejected: number;
  /** Whether `--limit` or `end-feed` has left some of it out. */
  readonly isPartial: boolean;
}

export interface SettingsStatus {
  readonly pipeline: string;
  readonly jobsOn: readonly string[];
  readonly jobsOff: readonly string[];
  /** By the name of the flag. */
  readonly parameters: Readonly<Record<string, number>>;
}

export interface HistoryStatus {
  /** By pipeline, and in the order in which they were sent. */
  readonly files: readonly FileStatus[];
  readonly settings: readonly SettingsStatus[];
  /** Whole sentences, each with its cure. None if the results follow from what is in force. */
  readonly notes: readonly string[];
}

export async function readHistoryStatus(deployment: Deployment, signal?: AbortSignal): Promise<HistoryStatus> {
  const { topology } = deployment;
  const { catalogues, flaws } = await readJobHealth(deployment, signal);
  const status = { files: [] as FileStatus[], settings: [] as SettingsStatus[], notes: [] as string[] };
  for (const [index, { pipeline }] of topology.pipelines.entries()) {
    const catalogue = catalogues[index] as Catalogue;
    const settings = settingsInForce(catalogue, pipeline, topology.settings);
    status.settings.push({
      pipeline: pipeline.name,
      jobsOn: Object.keys(settings.jobs),
      jobsOff: (catalogue.roster?.jobs.filter(({ isAbsent }) => !isAbsent) ?? pipeline.jobs)
        .map(({ name }) => name)
        .filter((name) => !(name in settings.jobs)),
      parameters: settings.parameters,
    });
    for (const source of catalogue.sources) {
      const { id, name, feed, end } = source.file;
      const rejected = Object.values(source.reading.rejected).reduce((sum, count) => sum + count, 0);
      const counts = { events: eventsOf(source), rejected, isPartial: end !== null };
      status.files.push({
        pipeline: pipeline.name,
        id,
        name,
        feed,
        isDemo: isDemo({ feed }),
        ...calendarOf(source),
        ...counts,
      });
    }
    status.notes.push(...(flaws[index] ?? []));
    if (catalogue.sources.length + catalogue.live.length === 0) continue;
    status.notes.push(
      ...stalenessOf(pipeline, catalogue, settings, await readReferenceLog(deployment, pipeline, signal)),
    );
  }
  return status;
}
