import { basename } from 'node:path';
import { OperationError } from '../../libs/service/errors.ts';
import type { FeedRecord } from '../../libs/topology/feed-record.ts';
import type { ReferenceLog } from '../../libs/topology/reference-log.ts';
import { chooseFeed } from './choose-feed.ts';
import { ReadFeed } from './read-feed.ts';
import { counted, type Reporter } from './reporter.ts';
import type { Part, Request } from './request.ts';

export interface PreparedFeed {
  /** The caller closes it. */
  readonly content: ReadFeed;
  readonly record: FeedRecord;
}

/**
 * Reads a part into the feed that it is to be; undefined if there is nothing new in it.
 * `references` includes the part's own versions.
 */
export async function prepareFeed(
  { pipeline, files: given, versions }: Part,
  request: Request,
  known: { readonly feeds: readonly FeedRecord[]; readonly references: ReferenceLog },
  reporter: Reporter,
): Promise<PreparedFeed | undefined> {
  const { again = false, isDemo = false, disorderMs = 0, limit = null } = request;
  const earlier = known.feeds.filter((feed) => feed.pipeline === pipeline.name);
  const { files, feed, resumes, refusals } = chooseFeed(given, earlier, { again, isDemo });
  for (const refusal of refusals) reporter.say(refusal);
  const [first] = files;
  if (!first) return undefined;
  if (resumes)
    reporter.say(
      `Resuming feed ${feed} after ${counted(resumes.sent, 'record')}, with the options that it began with.`,
    );

  const references = isDemo ? versions.map(({ version }) => version) : known.references.inForce();
  const plan = resumes ?? { feed, startedAt: Date.now(), references, disorderMs, limit };
  const rows = known.references.rowsOf(plan.references);
  if (!rows)
    throw new OperationError(`The reference data of feed ${feed} is gone; end it with \`taxiway end-feed ${feed}\`.`);
  const content = new ReadFeed(pipeline, plan);
  await content.read(files, rows, reporter).catch((error: unknown) => {
    content.close();
    throw error;
  });
  const record: FeedRecord = {
    ...plan,
    pipeline: pipeline.name,
    state: 'SENDING',
    label: basename(first.name) + (files.length > 1 ? ` and ${files.length - 1} more` : ''),
    digests: files.map(({ digest }) => digest),
    updatedAt: plan.startedAt,
    total: content.total,
    sent: 0,
    rejected: content.rejectedByReason,
  };
  return { content, record };
}
