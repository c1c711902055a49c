/** From facts to problems. It does no I/O. */
import { CAUSES, type Problem } from '../../service/problem.ts';
import { REPEAT_AFTER_MS } from '../../service/troubles.ts';
import { formatInstant } from '../../streams/time.ts';
import type { ServiceNote } from '../../topology/service-note.ts';
import type { TopicFault } from '../topic-faults.ts';
import { OPTIONAL_SINK, type StageStatus } from './stages.ts';

export interface Facts {
  readonly now: number;
  readonly stages: readonly StageStatus[];
  readonly notes: readonly ServiceNote[];
  readonly topicFaults: readonly TopicFault[];
  /** Undefined if MySQL was not asked, or gave no answer; the sink's notes then stand in. */
  readonly damagedTables: readonly Omit<Problem, 'cause'>[] | undefined;
  readonly isCassandraSet: boolean;
}

export interface Finding extends Problem {
  /** When a loss was recorded, if that is known. */
  readonly foundAt?: number;
}

export interface Health {
  /** Those that are on. */
  readonly stages: readonly StageStatus[];
  readonly problems: readonly Finding[];
}

/** Several repeats may fail, and clocks differ. */
const NOTE_LIFE_MS = 4 * REPEAT_AFTER_MS;
/** Kubernetes waits up to five minutes before it starts a failing container again. */
const CRASH_LOOP_MS = 6 * 60_000;

export function diagnose(facts: Facts): Health {
  const stages = facts.stages.filter((stage) => isOn(stage, facts));
  const all: Finding[] = [
    ...facts.topicFaults.map(topicProblem),
    ...(facts.damagedTables ?? []).map((table) => ({ ...table, cause: 'damaged-table' as const })),
    ...facts.notes.flatMap((note) => notedProblem(note, facts)),
    ...stages.flatMap((stage) => serviceProblem(stage, facts)),
  ];
  return { stages, problems: [...new Map(all.map((one) => [`${one.cause} ${one.message}`, one])).values()] };
}

function lastNoteOf(service: string, { notes }: Facts): ServiceNote | undefined {
  return notes.find((note) => note.service === service && note.subject === '');
}

function isOn({ service, replicas }: StageStatus, facts: Facts): boolean {
  if (service !== OPTIONAL_SINK || facts.isCassandraSet || replicas > 0) return true;
  return facts.now - (lastNoteOf(service, facts)?.writtenAt ?? -Infinity) < CRASH_LOOP_MS;
}

function serviceProblem({ service, replicas, lag }: StageStatus, facts: Facts): Problem[] {
  const note = lastNoteOf(service, facts);
  const at = formatInstant(Math.floor((note?.writtenAt ?? 0) / 1000) * 1000);
  if (replicas === 0) {
    const why = note
      ? `Its last error, at ${at}: ${note.message}`
      : 'It left no error, so it was stopped or killed, or cannot reach Kafka or the registry. See its log, and start it again.';
    return [{ cause: 'service-down', subject: service, message: `${service} is not running. ${why}` }];
  }
  // A member that has just joined may be about to fail as the one before did. With no lag, no result waits for it.
  if (!note || lag === 0 || facts.now - note.writtenAt >= NOTE_LIFE_MS) return [];
  if (note.cause === 'service-stuck') {
    const cure = service.endsWith('-sink')
      ? 'Look for a lock or a long query in its database.'
      : 'See its log, and restart it.';
    return [
      { cause: 'service-stuck', subject: service, message: `${service} runs, but hangs. ${note.message} ${cure}` },
    ];
  }
  const message = `${service} keeps failing. Its last error, at ${at}: ${note.message}`;
  return [{ cause: 'service-failing', subject: service, message }];
}

function topicProblem({ kind, topic, cause, cure, at }: TopicFault): Finding {
  const isLoss = kind === 'lost-input' || kind === 'lost-results';
  const problem = {
    cause: isLoss ? 'lost-input' : 'refused-topic',
    subject: topic,
    message: `${cause} ${cure}`,
  } as const;
  return at === null ? problem : { ...problem, foundAt: at };
}

function notedProblem({ service, subject, message, writtenAt, cause: text }: ServiceNote, facts: Facts): Problem[] {
  if (subject === '' || facts.now - writtenAt >= NOTE_LIFE_MS) return [];
  // What was seen just now beats what a service saw a while ago.
  if (text === 'damaged-table' && service === 'mysql-sink' && facts.damagedTables) return [];
  if (facts.topicFaults.some(({ topic }) => topic === subject)) return [];
  // A newer release may know more causes.
  return [{ cause: CAUSES.find((cause) => cause === text) ?? 'service-failing', subject, message }];
}
