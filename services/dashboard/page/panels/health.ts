import type { Answers } from '../../api/answers.ts';
import { Card } from '../card.ts';
import { element, scrollBox, table, withCode } from '../dom.ts';
import { count, counted } from '../format.ts';
import type { Notices } from '../notices.ts';
import { type Problem, type Refreshable, Source } from '../source.ts';
import { sum } from '../statistics.ts';

type Status = Answers['status'];

const MAX_FEEDS = 50;
const NOTHING_SENT = 'Nothing has been sent yet.';

export function healthPanel(notices: Notices): Refreshable {
  const parts = [
    part('stages', 'Services', 5, showStages),
    part('records', 'Records', 7, showRecords),
    part('feeds', 'Feeds and their clocks', 12, showFeeds),
  ];
  return new Source('status', {
    show(status) {
      for (const { show } of parts) show(status);
      notices.showStream(status);
    },
    report(problem: Problem | undefined) {
      for (const { card } of parts) card.report(problem);
      notices.reportStream(problem);
    },
  });
}

function part(
  id: string,
  title: string,
  width: 5 | 7 | 12,
  show: (status: Status, card: Card, box: HTMLElement) => void,
): { card: Card; show(status: Status): void } {
  const box = scrollBox(title);
  const card = new Card({ section: 'health', id, title, width, content: [box] });
  return { card, show: (status) => show(status, card, box) };
}

function badge(text: string, mood: 'good' | 'bad' | 'plain'): HTMLElement {
  return element('span', `badge ${mood}`, text);
}

function showStages({ stages, problems }: Status, card: Card, box: HTMLElement): void {
  card.show('Lag is how many offsets a service has yet to read.');
  const rows = stages.map(({ service, replicas, lag }) => [
    service,
    replicas === 0
      ? badge('down', 'bad')
      : problems.some(({ subject }) => subject === service)
        ? badge('failing', 'bad')
        : badge(`${replicas} running`, 'good'),
    lag,
  ]);
  box.replaceChildren(table(['Service', 'Replicas', 'Lag'], rows));
}

function showRecords({ pipelines }: Status, card: Card, box: HTMLElement): void {
  const hasRejections = sum(pipelines, ({ rejected }) => rejected) > 0;
  card.show(hasRejections ? '`taxiway rejected` prints each refused record.' : 'No record has been refused.');
  const rows = pipelines.map(({ pipeline, accepted, late, rejected, rejectedByReason }) => {
    const reasons = Object.entries(rejectedByReason).map(([reason, times]) => `${reason}: ${count(times)}`);
    return [pipeline, accepted, late, rejected, element('span', 'prose', reasons.join(', '))];
  });
  box.replaceChildren(table(['Pipeline', 'Accepted', 'Late', 'Rejected', 'Reasons'], rows));
}

function showFeeds({ feeds, feedsLeftOut }: Status, card: Card, box: HTMLElement): void {
  if (feeds.length === 0) {
    card.showEmpty(NOTHING_SENT);
    return;
  }
  const open = feeds.filter(({ heldBy }) => heldBy !== null);
  const shown = [...open, ...feeds.filter(({ heldBy }) => heldBy === null).reverse()].slice(0, MAX_FEEDS);
  const all = feeds.length + feedsLeftOut;
  const cut = shown.length < all ? ' `taxiway status --all` lists them all.' : '';
  card.show(`${counted(all, 'feed')}, ${open.length} open. A clock is the event time that a feed has reached.${cut}`);
  const rows = shown.map(({ pipeline, feed, label, state, clock, heldBy, sent, total, lost }) => [
    element('span', 'prose', label || feed),
    pipeline,
    lost
      ? badge(`${state}, ${count(lost)} lost`, 'bad')
      : badge(state, state === 'stalled' ? 'bad' : heldBy === null ? 'plain' : 'good'),
    sent === null || total === null ? '–' : `${count(sent)}${sent < total ? ` of ${count(total)}` : ''}`,
    clock?.replace('T', ' ').slice(0, 19) ?? '–',
    element('span', 'prose', ...withCode(heldBy ?? '–')),
  ]);
  box.replaceChildren(table(['Feed', 'Pipeline', 'State', 'Sent', 'Clock (UTC)', 'Waiting for'], rows));
}
