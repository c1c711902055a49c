/** A change in words. */
import { countDays, intersection } from '../../engine/shuffle/day-set.ts';
import type { Pipeline } from '../../pipelines/pipeline.ts';
import { counted, listed, type Reporter, shortName } from '../../service/reporter.ts';
import type { ChunkStore } from '../catalogue/source.ts';
import { calendarOf, chunksOf, daysOf, eventsOf, type Source } from '../catalogue/source.ts';
import { overlapsOf } from '../events/overlap.ts';
import type { History } from '../history.ts';
import type { Plan } from '../plan/plan.ts';
import { tableNames } from '../reading/read-summary.ts';
import { rejectedRowsOf } from '../sending/input-dealer.ts';

/** A folder of parts would otherwise get a line for each. */
const MOST_WARNINGS = 5;

export function describeFile(source: Source): string {
  const { firstDay, lastDay } = calendarOf(source);
  const days = firstDay === null ? '' : firstDay === lastDay ? `, ${firstDay}` : `, ${firstDay} to ${lastDay}`;
  return `${shortName(source.file.name)} (feed ${source.file.feed}, ${counted(eventsOf(source), 'event')}${days})`;
}

export async function describePlan(history: History, plan: Plan, reporter: Reporter, isDryRun: boolean): Promise<void> {
  const { pipeline, chunks } = history;
  const { before, after, change, record } = plan;
  const say = (verb: string, doing: string, rest: string): void =>
    reporter.say(`${isDryRun ? `Would ${verb}` : doing} ${rest}`);
  const kept = new Set(after.map(({ file }) => file.rank));
  for (const source of before) if (!kept.has(source.file.rank)) say('remove', 'Removing', `${describeFile(source)}.`);
  const isNew = new Set(change.news.map(({ id }) => id));
  const added = after.filter(({ file }) => isNew.has(file.id));
  await describeOverlaps(pipeline, added, after, chunks, reporter);

  const events = record.total - rejectedRowsOf(record);
  if (added.length > 0 && isDryRun)
    reporter.say(`Would send ${counted(events, 'event')} to ${history.topics.events.name}.`);
  const stored = after.filter((source) => !isNew.has(source.file.id) && chunksOf(source, change.readDays).length > 0);
  if (stored.length > 0) {
    const days = countDays(intersection(daysOf(stored.flatMap((source) => chunksOf(source))), change.readDays));
    const purpose = added.length > 0 ? ', so that the files join up' : '';
    say(
      'replay',
      'Replaying',
      `${counted(days, 'day')} of ${listed(stored.map(({ file }) => shortName(file.name)))} from history${purpose}.`,
    );
  }
  for (const { name } of events > 0 ? pipeline.jobs : []) {
    if (change.jobs.includes(name)) continue;
    reporter.say(
      `The job ${name} is off, so ${tableNames(pipeline, [name])} will lack its rows for these ${counted(events, 'event')}. Once it is on, \`taxiway reprocess\` fills them in.`,
    );
  }
}

/** Says what each added file replaces, and warns where it shares days with another and yet replaces nothing. */
export async function describeOverlaps(
  pipeline: Pipeline,
  added: readonly Source[],
  all: readonly Source[],
  chunks: ChunkStore,
  reporter: Reporter,
): Promise<void> {
  if (!pipeline.sameness) return;
  const { noun } = pipeline.sameness;
  let unmatched = 0;
  const nameOf = ({ file }: Source): string => shortName(file.name);
  for (const [source, { replaced, replacedIn, unmatchedDays }] of await overlapsOf(added, all, chunks)) {
    if (replaced > 0)
      reporter.say(
        `${nameOf(source)} replaces ${counted(replaced, noun)} of ${listed([...replacedIn].map(nameOf))}; each counts once.`,
      );
    if (unmatchedDays.size === 0 || ++unmatched > MOST_WARNINGS) continue;
    reporter.warn(
      `${nameOf(source)} overlaps ${listed([...unmatchedDays.keys()].map(nameOf))} on ${counted(Math.max(...unmatchedDays.values()), 'day')}, ` +
        `and their ${noun}s cannot be matched there, so all of them count. If it is meant to take the other's place, use \`taxiway produce --replace\`.`,
    );
  }
  if (unmatched > MOST_WARNINGS) reporter.warn(`The same goes for ${counted(unmatched - MOST_WARNINGS, 'more file')}.`);
}
