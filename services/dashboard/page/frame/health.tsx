/** What concerns the whole page: whether it is whole and up to date, and whether it shows synthetic data. */
import type { VNode } from 'preact';
import type { Cause } from '../../../../libs/service/problem.ts';
import type { Answers } from '../../api/answers.ts';
import { Prose } from '../parts/card.tsx';
import { viewOf } from './address.ts';
import { useApi, useRequests } from './api.ts';

const OUT_OF_DATE = 'Results are out of date';
const HEADLINES: Readonly<Partial<Record<Cause, string>>> = {
  'service-down': 'A service is down',
  'service-failing': 'A service keeps failing',
  'lost-input': 'Records were lost',
  'refused-topic': 'A topic is refused',
  'damaged-table': 'A table is not whole',
  'service-stuck': 'A service is stuck',
  'webhook-failing': 'Alerts are not being delivered',
  'out-of-date': OUT_OF_DATE,
};

interface Notice {
  readonly headline: string;
  readonly text: string;
}

interface Health {
  readonly troubles: readonly Notice[];
  readonly status: Answers['status'] | undefined;
  readonly isLoading: boolean;
  readonly hasDemo: boolean;
}

function useHealth(): Health {
  const [status, history, demo] = [useApi('status'), useApi('history'), useApi('demo')];
  const { failures, isLoading } = useRequests();
  const streamFailure = status.failure ?? history.failure;
  const [failure] = failures.filter((one) => !one.isRefusal && one !== status.failure && one !== history.failure);
  const { problems = [], feeds = [] } = (status.failure ? undefined : status.answer) ?? {};
  const notes = (history.failure ? undefined : history.answer?.notes) ?? [];
  const troubles = [
    ...(failure ? [{ headline: 'Not updating', text: `${sentence(failure.message)} The page keeps trying.` }] : []),
    ...(streamFailure && streamFailure.message !== failure?.message
      ? [{ headline: 'The stream cannot be read', text: `${sentence(streamFailure.message)} ${STREAM_ADVICE}` }]
      : []),
    ...problems.map(({ cause, message }) => ({ headline: HEADLINES[cause] ?? 'A problem', text: message })),
    ...notes
      .filter((note) => !problems.some(({ message }) => message.includes(note)))
      .map((text) => ({ headline: OUT_OF_DATE, text })),
    ...feeds
      .filter(({ state }) => state === 'stalled')
      .map(({ label, feed, heldBy }) => ({
        headline: 'A feed has stalled',
        text: `${label || feed} waits for ${heldBy}.`,
      })),
  ];
  // Kafka knows of a demo that caused no anomaly; MySQL knows of the usual one while Kafka is away.
  const hasDemo = Boolean(demo.answer?.has_demo_rows || history.answer?.hasDemo);
  return { troubles, status: status.answer, isLoading, hasDemo };
}

const STREAM_ADVICE =
  'New events may not reach these figures. `taxiway status` says what runs; `taxiway up` starts a local stack again.';

function sentence(text: string): string {
  return text.endsWith('.') ? text : `${text}.`;
}

function pulseOf({ troubles: [trouble], status, isLoading }: Health): [text: string, mood: string] {
  if (trouble) return [trouble.headline, 'bad'];
  if (isLoading || !status) return ['Loading', ''];
  if (status.feeds.some(({ heldBy }) => heldBy !== null)) return ['Streaming', 'good'];
  return status.stages.some(({ lag }) => lag > 0) ? ['Catching up', ''] : ['Up to date', 'good'];
}

export function Pulse(): VNode {
  const [text, mood] = pulseOf(useHealth());
  return (
    <a id="pulse" class={`pulse ${mood}`} href={viewOf('status')}>
      {text}
    </a>
  );
}

export function Notices(): VNode {
  const { troubles, hasDemo } = useHealth();
  return (
    <div id="notices" role="status">
      {troubles.map(({ headline, text }) => (
        <p class="notice trouble" key={text}>
          <strong>{headline}.</strong> <Prose text={text} />
        </p>
      ))}
      {hasDemo && (
        <p class="notice">
          <strong>Synthetic demo rows are in the tables.</strong> They count in figures over all time.{' '}
          <code>taxiway remove demo</code> clears them, and keeps your data.
        </p>
      )}
    </div>
  );
}
