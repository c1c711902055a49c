/** The flaws that the tasks have found, in words. `run`, `--wait` and `status` all say the same. */

import { overlap } from '../../engine/shuffle/day-set.ts';
import type { Flaw, FlawCause, TaskFlaws } from '../../engine/task/flaws.ts';
import type { Pipeline } from '../../pipelines/pipeline.ts';
import { counted } from '../../service/reporter.ts';
import { formatDay } from '../../streams/time.ts';
import type { Catalogue } from './catalogue.ts';
import type { JobSettings } from './catalogue-entry.ts';
import { eventDaysOf, tablesByJob } from './staleness.ts';

export interface FlawNote {
  readonly cause: FlawCause | 'blank';
  readonly text: string;
  /** On a deployment. */
  readonly cure: string;
}

const AFTER_FAILURE = '`taxiway rejected` lists each; once the cause is mended, `taxiway reprocess` fills the gaps.';
const CURES: Partial<Record<FlawCause, string>> = {
  'lost-events': AFTER_FAILURE,
  failed: AFTER_FAILURE,
  'other-version': '`taxiway reprocess` works it out again.',
  'no-history': '`taxiway reset` starts afresh.',
};

export function flawNotesOf(
  pipeline: Pipeline,
  catalogue: Catalogue,
  { versions }: JobSettings,
  all: readonly TaskFlaws[],
): FlawNote[] {
  const tasks = all.filter((one) => one.pipeline === pipeline.name);
  const tablesOf = tablesByJob(pipeline, catalogue);
  const eventDays = eventDaysOf(catalogue);
  // A task does not know which days of a claim have events, and no change comes back to those that have none.
  const matters = ({ job, cause, days }: Flaw): boolean =>
    (job === '' || tablesOf(job) !== undefined) &&
    ((cause !== 'failed' && cause !== 'other-version') || overlap(days, eventDays));
  const groups = new Map<string, Flaw[]>();
  const found = tasks.flatMap(({ flaws }) => flaws).filter(matters);
  for (const flaw of found.sort((a, b) => (a.days[0] as number) - (b.days[0] as number))) {
    // One file that meets old events does so in every table.
    const key = flaw.cause === 'no-history' ? flaw.cause : `${flaw.cause} ${flaw.job}`;
    if (!groups.get(key)?.push(flaw)) groups.set(key, [flaw]);
  }
  const notes = [...groups.values()].map((flaws): FlawNote => {
    const { job, cause } = flaws[0] as Flaw;
    return {
      cause: cause as FlawCause,
      text: textOf(pipeline.name, flaws, tablesOf(job) ?? ''),
      cure: CURES[cause as FlawCause] ?? '',
    };
  });
  const measures = tasks.flatMap((task) => task.measures).filter(({ job, version }) => versions[job] === version);
  const valued = new Set(measures.filter(({ hasValue }) => hasValue).map(({ job, measure }) => `${job} ${measure}`));
  const blank = measures
    .filter(({ job, measure }) => !valued.has(`${job} ${measure}`))
    .map(
      ({ job, measure }) =>
        `The measure ${measure} of the job ${job} had no value for any event. Does it read a field that does not exist?`,
    );
  return [...notes, ...Array.from(new Set(blank), (text): FlawNote => ({ cause: 'blank', text, cure: '' }))];
}

function textOf(pipeline: string, flaws: readonly Flaw[], tables: string): string {
  const { job, cause, detail, days } = flaws[0] as Flaw;
  const count = flaws.reduce((sum, flaw) => sum + flaw.count, 0);
  switch (cause as FlawCause) {
    case 'lost-events':
      return job === ''
        ? `${counted(count, 'stored event')} could not be counted, the first in ${detail}.`
        : `The job ${job} failed on ${counted(count, 'event')}, which ${tables} therefore lacks; the first was ${detail}.`;
    case 'failed':
      return `The job ${job} failed ${counted(count, 'time')}, so ${tables} may lack rows; the first was ${detail}.`;
    case 'other-version':
      return `${tables} is out of date: the job ${job} was changed or switched off while it was being worked out.`;
    case 'unreadable':
      return `The ${pipeline} results lack ${counted(flaws.length, 'day')}, whose stored events cannot be read. ${detail}`;
    default:
      return `From ${formatDay(days[0] as number)} on, files overlap ${pipeline} events that an earlier release counted without history. What both have counts twice.`;
  }
}
