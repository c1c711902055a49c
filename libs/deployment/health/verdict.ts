/** Whether a wait that has come to its end may say "done". It does no I/O. */
import type { Problem } from '../../service/problem.ts';
import type { Finding } from './diagnose.ts';
import type { FeedCount } from './feed-counts.ts';

export interface AwaitedFeed {
  readonly feed: string;
  readonly inputTopic: string;
  readonly startedAt: number;
  /** It had ended before this command began. */
  readonly isOld?: boolean;
  readonly count: FeedCount | undefined;
}

export interface Verdict {
  /** With any of these, some of what was waited for may be missing from the results. */
  readonly failures: readonly Problem[];
  readonly warnings: readonly string[];
}

/** With no feeds, all that was ever sent is waited for. `inputTopics` are those of all pipelines. */
export function verdictOn(
  feeds: readonly AwaitedFeed[],
  problems: readonly Finding[],
  inputTopics: readonly string[],
): Verdict {
  const spares = ({ cause, subject, foundAt = Infinity }: Finding): boolean => {
    // Each service has committed all that was waited for.
    if (cause.startsWith('service-')) return true;
    // No result depends on a receiver of alerts.
    if (cause === 'webhook-failing') return true;
    // The tables of a job that the services lack are not waited for.
    if (cause === 'out-of-date') return true;
    if (cause !== 'lost-input' || feeds.length === 0) return false;
    return feeds.every(({ inputTopic, startedAt, count }) => {
      if (subject === inputTopic && count) return count.arrived === count.sent;
      return foundAt < startedAt || (subject !== inputTopic && inputTopics.includes(subject));
    });
  };
  // Whoever has accepted a loss has mended it, or lives with it.
  const isAccepted = ({ isOld, inputTopic }: AwaitedFeed): boolean =>
    Boolean(isOld) && !problems.some(({ subject }) => subject === inputTopic);
  const accepted = feeds.filter(isAccepted).flatMap(miscount);
  return {
    failures: [
      ...feeds.filter((feed) => !isAccepted(feed)).flatMap(miscount),
      ...problems.filter((problem) => !spares(problem)),
    ],
    warnings: [
      ...feeds.flatMap(rejections),
      ...[...accepted, ...problems.filter(spares)].map(({ message }) => message),
    ],
  };
}

const figure = (count: number): string => count.toLocaleString('en-US');

function miscount({ feed, inputTopic, count }: AwaitedFeed): Problem[] {
  if (!count || count.arrived === count.sent) return [];
  const [arrived, sent] = [figure(count.arrived), figure(count.sent)];
  const message =
    count.arrived < count.sent
      ? `Only ${arrived} of the ${sent} events of feed ${feed} were read from ${inputTopic}; the others were lost there. ` +
        '`taxiway reprocess` works the results out again from the stored files.'
      : `${arrived} events of feed ${feed} were read from ${inputTopic}, where ${sent} were sent: ` +
        'another writer has used its name. `taxiway reprocess` works the results out again from the stored files.';
  return [{ cause: 'lost-input', subject: inputTopic, message }];
}

function rejections({ feed, count }: AwaitedFeed): string[] {
  if (!count?.rejected) return [];
  return [
    `Enrichment rejected ${figure(count.rejected)} of the events of feed ${feed}; \`taxiway rejected\` says why.`,
  ];
}
