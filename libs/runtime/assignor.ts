import type { Assignment } from '../kafka/protocol/kafkajs.ts';

export interface Subscription {
  readonly memberId: string;
  readonly topics: readonly string[];
  readonly owned: Assignment;
}

/** Spreads each topic evenly over its subscribers, and moves as few partitions as that allows: a move costs a restore. */
export function assign(
  members: readonly Subscription[],
  partitionCounts: ReadonlyMap<string, number>,
): Map<string, Assignment> {
  const assignments = new Map(members.map(({ memberId }): [string, Assignment] => [memberId, {}]));
  const loadOf = ({ memberId }: Subscription): number => Object.values(assignments.get(memberId) ?? {}).flat().length;
  for (const [topic, count] of partitionCounts) {
    const ownedBy = (member: Subscription): number[] => member.owned[topic] ?? [];
    const subscribers = members.filter((member) => member.topics.includes(topic));
    const fairShare = Math.floor(count / subscribers.length);
    const hasExtra = (member: Subscription): number => Number(ownedBy(member).length > fairShare);
    subscribers.sort((a, b) => loadOf(a) - loadOf(b) || hasExtra(b) - hasExtra(a));
    const free = new Set(Array(count).keys());
    const shares = subscribers.map((member, rank) => {
      const quota = fairShare + (rank < count % subscribers.length ? 1 : 0);
      const kept = ownedBy(member)
        .filter((partition) => free.has(partition))
        .slice(0, quota);
      for (const partition of kept) free.delete(partition);
      return { member, quota, kept };
    });
    const unassigned = [...free];
    for (const { member, quota, kept } of shares) {
      (assignments.get(member.memberId) as Assignment)[topic] = [...kept, ...unassigned.splice(0, quota - kept.length)];
    }
  }
  return assignments;
}
