/** A change in words. */
import { ALL_DAYS, countDays, type DaySet, intersection } from '../../engine/shuffle/day-set.ts';
import type { Pipeline } from '../../pipelines/pipeline.ts';
import { counted, listed, type Reporter, shortName } from '../../service/reporter.ts';
import { formatDay } from '../../streams/time.ts';
import type { ChunkStore } from '../catalogue/source.ts';
import { calendarOf, chunksOfAll, daysOf, eventsOf, type Source } from '../catalogue/source.ts';
import { tablesByJob } from '../catalogue/staleness.ts';
import { overlapsOf } from '../events/overlap.ts';
import type { History } from '../history.ts';
import { rejectedRowsOf } from '../sending/input-dealer.ts';
import type { Proposal } from './edit.ts';

/** A folder of parts would otherwise get a line for each. */
const MOST_WARNINGS = 5;

export function describeFile(source: Source): string {
  const { firstDay, lastDay } = calendarOf(source);
  const days = firstDay === null ? '' : firstDay === lastDay ? `, ${firstDay}` : `, ${firstDay} to ${lastDay}`;
  return `${shortName(source.file.name)} (feed ${source.file.feed}, ${counted(eventsOf(source), 'event')}${days})`;
}

export async function describeProposal(
  history: History,
  proposal: Proposal,
  reporter: Reporter,
  isDryRun: boolean,
): Promise<void> {
  const { pipeline, chunks } = history;
  const { before, after, change, record } = proposal;
  const say = (verb: string, doing: string, rest: string): void =>
    reporter.say(`${isDryRun ? `Would ${verb}` : doing} ${rest}`);
  const snapshot = await history.look();
  const { settings, catalogue } = snapshot;
  const kept = new Set(after.map(({ file }) => file.rank));
  for (const source of before) if (!kept.has(source.file.rank)) say('remove', 'Removing', `${describeFile(source)}.`);
  if (change.removesLive.length > 0) say('remove', 'Removing', `${describeLive(pipeline, change.removesLive)}.`);
  const isNew = new Set(change.news.map(({ id }) => id));
  const added = after.filter(({ file }) => isNew.has(file.id));
  const live = added.length > 0 ? (await history.standing(snapshot)).filter((source) => source.live) : catalogue.live;
  await describeOverlaps(pipeline, added, [...live, ...after], chunks, reporter);
  const expired = countDays(intersection(daysOf(chunksOfAll(added)), catalogue.liveLog.expiredDays));
  if (expired > 0)
    reporter.warn(
      `The live events of ${counted(expired, 'day')} of these files are no longer kept, so the files take those UTC days for themselves.`,
    );

  const events = record.total - rejectedRowsOf(record);
  if (added.length > 0 && isDryRun)
    reporter.say(`Would send ${counted(events, 'event')} to ${history.topics.events.name}.`);
  const stored = chunksOfAll(
    [...live, ...after].filter(({ file }) => !isNew.has(file.id)),
    change.sumDays,
  );
  if (stored.length > 0) {
    const names = listed([...new Set(stored.map(({ source }) => nameOf(source)))]);
    const purpose = added.length > 0 ? ', so that the files join up' : '';
    say('replay', 'Replaying', `${counted(countDays(daysOf(stored)), 'day')} of ${names} from history${purpose}.`);
  }
  const tablesOf = tablesByJob(pipeline, catalogue);
  for (const { name } of events > 0 ? (catalogue.roster?.jobs ?? pipeline.jobs) : []) {
    if (name in settings.jobs || tablesOf(name) === undefined) continue;
    reporter.say(
      `The job ${name} is off, so ${tablesOf(name)} will lack its rows for these ${counted(events, 'event')}. Once it is on, \`taxiway reprocess\` fills them in.`,
    );
  }
}

export function describeLive({ name }: Pipeline, days: DaySet): string {
  const [first, end] = ALL_DAYS as [number, number];
  const [from = first, to = end] = [days[0], days.at(-1)];
  return `the live ${name} events${from > first ? ` from ${formatDay(from)}` : ''}${to < end ? ` to ${formatDay(to - 1)}` : ''}`;
}

function nameOf({ file, live }: Source): string {
  return live ? 'the live feed' : shortName(file.name);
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
  const namesOf = (sources: Iterable<Source>): string => listed([...new Set(Array.from(sources, nameOf))]);
  for (const [source, { replaced, replacedIn, unmatchedDays }] of await overlapsOf(added, all, chunks)) {
    if (replaced > 0)
      reporter.say(
        `${nameOf(source)} replaces ${counted(replaced, noun)} of ${namesOf(replacedIn)}; each counts once.`,
      );
    if (unmatchedDays.size === 0 || ++unmatched > MOST_WARNINGS) continue;
    reporter.warn(
      `${nameOf(source)} overlaps ${namesOf(unmatchedDays.keys())} on ${counted(Math.max(...unmatchedDays.values()), 'day')}, ` +
        `and their ${noun}s cannot be matched there, so all of them count. If it is meant to take the other's place, use \`taxiway produce --replace\`.`,
    );
  }
  if (unmatched > MOST_WARNINGS) reporter.warn(`The same goes for ${counted(unmatched - MOST_WARNINGS, 'more file')}.`);
}
