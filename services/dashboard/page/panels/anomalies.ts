import type { Episode, Episodes } from '../../api/answers.ts';
import { Card } from '../card.ts';
import { PeriodPicker, Switch } from '../controls.ts';
import { element, scrollBox } from '../dom.ts';
import { count, counted, longDay, newYorkTime } from '../format.ts';
import { type Refreshable, Source } from '../source.ts';
import { nothingIn } from './advice.ts';

const DAY_MIN = 24 * 60;

const RULES = {
  both: { label: 'Both rules', rule: undefined },
  forecast: { label: 'Forecast', rule: 'forecast' },
  surge: { label: 'Surge', rule: 'surge' },
};

interface Wording {
  readonly id: string;
  readonly title: string;
  readonly meaning: string;
  readonly unit: string;
  readonly none: string;
}

const FLIGHTS: Wording = {
  id: 'flight-anomalies',
  title: 'Crowded airports',
  meaning: 'with many flights due at once',
  unit: 'flights',
  none: 'No airport has been crowded so far. `taxiway reprocess --flight-planes N` sets how many flights it takes.',
};

const TAXIS: Wording = {
  id: 'taxi-anomalies',
  title: 'Emptying boroughs',
  meaning: 'with more riders leaving than coming',
  unit: 'net out',
  none: 'No borough has emptied so far. `taxiway reprocess --taxi-people L` sets how many passengers it takes.',
};

export function anomalyPanels(): Refreshable[] {
  const rules = new Switch<{ label: string; rule: string | undefined }>('rule', 'Rule', RULES);
  return [
    feedPanel('flights/anomalies', FLIGHTS, [rules.element], () => rules.value.rule),
    feedPanel('taxi/anomalies', TAXIS, [], () => undefined),
  ];
}

function feedPanel(
  path: 'flights/anomalies' | 'taxi/anomalies',
  { id, title, meaning, unit, none }: Wording,
  filters: readonly HTMLElement[],
  ruleOf: () => string | undefined,
): Refreshable {
  const day = new PeriodPicker(`${id}-day`, `Day of ${title.toLowerCase()}`, longDay);
  const list = element('ol', 'episodes');
  const box = scrollBox(title);
  box.append(list);
  const controls = [...filters, day.element];
  const card = new Card({
    section: 'anomalies',
    id,
    title,
    width: filters.length > 0 ? 7 : 5,
    controls,
    content: [box],
  });
  const show = (answer: Episodes): void => {
    const { period, rows, total } = answer;
    day.show(answer);
    if (rows.length === 0) {
      card.showEmpty(period === null ? none : nothingIn(longDay(period)));
      return;
    }
    const shown = rows.length < total ? `The last ${rows.length} of ` : '';
    card.show(`${shown}${counted(total, 'spell')} ${meaning}. Latest first; New York time.`);
    list.replaceChildren(...rows.map((episode) => episodeItem(episode, unit, filters.length > 0)));
  };
  return new Source(path, { query: () => ({ day: day.value, rule: ruleOf() }), show, report: card.report });
}

function episodeItem(episode: Episode, unit: string, namesRule: boolean): HTMLElement {
  const { rule, place, description, started_at, ended_at, peak } = episode;
  const [hour = 0, minute = 0] = newYorkTime(started_at).split(':').map(Number);
  const span = element('i');
  span.style.left = `${((hour * 60 + minute) / DAY_MIN) * 100}%`;
  span.style.width = `${((Date.parse(ended_at) - Date.parse(started_at)) / 60_000 / DAY_MIN) * 100}%`;
  const times = `${newYorkTime(started_at)}–${newYorkTime(ended_at)}${namesRule ? ` · ${rule}` : ''}`;
  return element(
    'li',
    rule,
    element('span', 'place', element('b', 'sign', place), element('span', '', description)),
    element('span', 'when', times, element('span', 'track', span)),
    element('span', 'peak', element('b', '', count(peak)), `peak ${unit}`),
  );
}
