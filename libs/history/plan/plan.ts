/** Decides what enrichment replays for a change. It asks the detectors themselves, so it runs in that service. */
import type { Cut } from '../../engine/shuffle/claims.ts';
import { ALL_DAYS, type DaySet, daySetOf, union, utcDay, widened, without } from '../../engine/shuffle/day-set.ts';
import type { Pipeline } from '../../pipelines/pipeline.ts';
import { OperationError, UnavailableError } from '../../service/errors.ts';
import { DAY_MS } from '../../streams/time.ts';
import type { Catalogue } from '../catalogue/catalogue.ts';
import type { Change, JobSettings, LiveLog, Plan } from '../catalogue/catalogue-entry.ts';
import {
  type ChunkStore,
  chunksAtHome,
  chunksOfAll,
  daysOf,
  homeDaysOf,
  type Source,
  spanDaysOf,
} from '../catalogue/source.ts';
import type { Lookups } from '../events/lookups.ts';
import { type Reaches, reachOf, Stretches } from './stretches.ts';

export interface Planning {
  readonly pipeline: Pipeline;
  /** It may hold later changes' files: the days on which those differ are theirs anyway. */
  readonly catalogue: Catalogue;
  readonly settings: JobSettings;
  readonly chunks: ChunkStore;
  readonly lookups: Lookups;
}

type Position = Pick<Cut, 'run' | 'clock'>;
type DetectorDays = Pick<Plan, 'findingDays' | 'readDays' | 'liveDays' | 'liveReadDays'>;

export async function planChange(planning: Planning, change: Change, cut: Position): Promise<Plan> {
  const { pipeline, catalogue, settings } = planning;
  const files = catalogue.sources;
  const live = liveSourcesOf(catalogue, change);
  const settled = settledBy(change, catalogue.liveLog);
  const replaced = pipeline.sameness ? live.flatMap((source) => chunksAtHome(source, change.homeDays)) : [];
  // Nothing could bring their live events back. A file takes such a day for itself.
  const lost = without(
    catalogue.liveLog.expiredDays,
    union(daysOf(chunksOfAll(files)), change.homeDays.length ? change.sumDays : []),
  );
  const sumDays = without(union(change.sumDays, daysOf(replaced), ...settled.map((one) => one.sumDays)), lost);
  const spanDays = union(change.spanDays, spanDaysOf(replaced), ...settled.map((one) => one.spanDays));

  const reach = reachOf(pipeline, [settings, ...catalogue.madeWith.stretches.map((stretch) => stretch.settings)]);
  const changed = { sumDays: change.onlyJobs.length > 0 ? [] : sumDays, spanDays, lost: widened(lost, 1, 1) };
  const days: DetectorDays = reach
    ? await detectorDaysOf(planning, reach, [...live, ...files], changed, cut)
    : { findingDays: changed.sumDays, readDays: [], liveDays: [], liveReadDays: [] };
  const readDays = union(sumDays, days.readDays);
  const isWanted = ({ name, kind }: Pipeline['jobs'][number]): boolean =>
    change.onlyJobs.length === 0 || kind === 'detector' || change.onlyJobs.includes(name);
  const jobs = pipeline.jobs.filter((job) => isWanted(job) && job.name in settings.jobs);
  return {
    ...days,
    sumDays,
    readDays,
    openRun: cut.run,
    files: sourcesFor([...live, ...files], union(readDays, days.liveReadDays)).flatMap((one) =>
      one.live ? [] : one.file,
    ),
    versions: Object.fromEntries(jobs.map(({ name }) => [name, settings.versions[name] as string])),
  };
}

/** Those that came before the change. */
export function liveSourcesOf({ live }: Catalogue, { serial }: Change): Source[] {
  return live.filter((source) => source.live && source.live.serial < serial);
}

export function settledBy({ serial, onlyJobs }: Change, { unsettled }: LiveLog): LiveLog['unsettled'] {
  return onlyJobs.length > 0 ? [] : unsettled.filter((one) => one.serial < serial);
}

/** The sources that a reading of these days takes events from, or consults to see what is replaced. */
export function sourcesFor(sources: readonly Source[], days: DaySet): Source[] {
  const homeDays = homeDaysOf(chunksOfAll(sources, days));
  return sources.filter((source) => chunksAtHome(source, homeDays).length > 0);
}

async function detectorDaysOf(
  planning: Planning,
  reach: Reaches,
  sources: readonly Source[],
  changed: Readonly<Record<'sumDays' | 'spanDays' | 'lost', DaySet>>,
  cut: Position,
): Promise<DetectorDays> {
  const { pipeline, chunks, lookups } = planning;
  const stretches = new Stretches(pipeline, reach, sources, chunks, lookups);
  try {
    const live = await liveDaysOf(stretches, sources, reach, cut);
    const found = await stretches.findingDaysOf(changed.sumDays, changed.spanDays);
    const findingDays = without(found, union(live.liveDays, changed.lost));
    const liveDays = without(
      live.liveDays,
      without(changed.lost, [utcDay(cut.clock - reach.dueMs), ALL_DAYS[1] as number]),
    );
    return {
      findingDays,
      readDays: await stretches.readDaysOf(findingDays),
      liveDays,
      liveReadDays: live.liveReadDays,
    };
  } catch (error) {
    if (!(error instanceof OperationError) || error instanceof UnavailableError || reach.runs.length === 0) throw error;
    // Some stored events cannot be read, which the replay reports. A plan that follows no runs reads none.
    return detectorDaysOf(planning, { ...reach, runs: [], isUnbounded: true }, sources, changed, cut);
  }
}

/**
 * The live feed's detectors report on all days from the last few before the clock. Files and ended runs that lie ahead of
 * the clock have closed their own windows, so their days are left to ordinary claims.
 */
async function liveDaysOf(
  stretches: Stretches,
  sources: readonly Source[],
  reach: Reaches,
  { run, clock }: Position,
): Promise<Pick<Plan, 'liveDays' | 'liveReadDays'>> {
  const chunks = chunksOfAll(sources).filter(({ source }) => !source.live?.isLate);
  const own = chunks.filter(({ source }) => source.live?.run === run);
  if (own.length === 0) return { liveDays: [], liveReadDays: [] };
  const [firstDay, endDay] = ALL_DAYS as [number, number];
  // A day more, as a run is dated by a time before its first event.
  const fromMs = clock - reach.dueMs - DAY_MS;
  const ofOwn = daysOf(own.filter(({ index }) => index.last >= fromMs));
  const recent = union(ofOwn, clock === -Infinity ? [] : daySetOf([[utcDay(fromMs), utcDay(clock)]]));
  const open = await stretches.findingDaysOf(recent, []);
  const ahead = chunks.filter(({ source, index }) => source.live?.run !== run && index.last > clock);
  const liveDays = without(
    [clock === -Infinity ? firstDay : (open[0] as number), endDay],
    stretches.influenceOf(ahead),
  );
  return { liveDays, liveReadDays: await stretches.readDaysOf(open) };
}
