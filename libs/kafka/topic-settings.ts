import type { Topic } from '../engine/task/task.ts';
import type { Setting, TopicSettings } from './protocol/admin.ts';

export type FoundSettings = ReadonlyMap<string, Setting>;

const MIB = 1024 * 1024;
/** Kafka's default limit. Our batches stay below it, unless they are a single record. */
export const LEAST_MESSAGE_BYTES = MIB;
/** A rejected record must have room for the message that it holds. */
const ROOMY_MESSAGE_BYTES = 8 * MIB;
const FOR_EVER = { 'retention.ms': '-1', 'retention.bytes': '-1' };
/** Kafka neither compacts nor deletes a part of the newest segment. */
const SMALL_SEGMENTS = { 'segment.bytes': String(16 * MIB) };
const ROOMY = { 'max.message.bytes': String(ROOMY_MESSAGE_BYTES) };
const CLEAN_ELECTIONS = { 'unclean.leader.election.enable': 'false' };

/** Without these a topic loses what it must keep. */
export const NEEDED: Readonly<Record<Topic['keep'], TopicSettings>> = {
  latest: { 'cleanup.policy': 'compact' },
  log: { 'cleanup.policy': 'delete' },
  unread: { 'cleanup.policy': 'delete' },
  all: { 'cleanup.policy': 'delete', ...FOR_EVER },
};

/** Managed clusters refuse some of these, and Taxiway is exact without them. */
export const WISHED: Readonly<Record<Topic['keep'], TopicSettings>> = {
  latest: { ...ROOMY, ...SMALL_SEGMENTS },
  log: ROOMY,
  unread: { ...ROOMY, ...SMALL_SEGMENTS, ...FOR_EVER },
  all: ROOMY,
};

export const SETTING_NAMES = [
  ...Object.keys({ ...NEEDED.all, ...WISHED.unread, ...CLEAN_ELECTIONS }),
  'min.insync.replicas',
];

export interface Mend {
  readonly topic: string;
  readonly settings: TopicSettings;
  /** What is wrong until it is made. If undefined, work may go on without it. */
  readonly harm?: string;
}

export function maxBytesIn(found: FoundSettings | undefined): number {
  return Number(found?.get('max.message.bytes')?.value ?? LEAST_MESSAGE_BYTES);
}

/** What to change in a topic that exists. Wishes are granted only when it is first seen, and never against a choice made for it. */
export function mendsFor({ name, keep }: Pick<Topic, 'name' | 'keep'>, found: FoundSettings, isNew: boolean): Mend[] {
  const current = (setting: string): string | undefined => found.get(setting)?.value;
  const differing = (wanted: TopicSettings): [string, string][] =>
    Object.entries(wanted).filter(([setting, value]) => found.has(setting) && current(setting) !== value);
  const mends: Mend[] = [];
  const wrong = differing(NEEDED[keep]);
  if (wrong.length > 0) {
    // Compaction keeps all that has a key of its own, so such a topic only cannot take records without one.
    const isHarmless = keep === 'all' && current('cleanup.policy') === 'compact';
    const harm = `has ${wrong.map(([setting]) => `${setting}=${current(setting)}`).join(' and ')}, with which it loses records`;
    if (!isHarmless || isNew) mends.push({ topic: name, settings: NEEDED[keep], harm: isHarmless ? undefined : harm });
  }
  const limit = maxBytesIn(found);
  if (limit < LEAST_MESSAGE_BYTES) {
    const harm = `has max.message.bytes=${limit}, and Taxiway writes batches of up to ${LEAST_MESSAGE_BYTES} bytes`;
    mends.push({ topic: name, settings: ROOMY, harm });
  }
  if (!isNew) return mends;
  for (const [setting, value] of differing({ ...WISHED[keep], ...CLEAN_ELECTIONS })) {
    const isRoomier = setting in ROOMY && limit > ROOMY_MESSAGE_BYTES;
    if (!found.get(setting)?.isOwn && !isRoomier) mends.push({ topic: name, settings: { [setting]: value } });
  }
  return mends;
}
