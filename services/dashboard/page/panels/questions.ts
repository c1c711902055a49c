import type { Answers, Delays } from '../../api/answers.ts';
import { BarChart } from '../bar-chart.ts';
import { Card } from '../card.ts';
import { colour } from '../chart.ts';
import { PeriodPicker } from '../controls.ts';
import { count, counted, minutes } from '../format.ts';
import { type Refreshable, Source } from '../source.ts';
import { highest } from '../statistics.ts';
import { NO_ARRIVALS, nothingIn } from './advice.ts';
import { trafficPanel } from './traffic.ts';

const WEEKDAYS = ['Monday', 'Tuesday', 'Wednesday', 'Thursday', 'Friday', 'Saturday', 'Sunday'];
const AGES: Readonly<Record<string, string>> = {
  new: 'up to 10 years old',
  standard: '11 to 20 years old',
  old: 'over 20 years old',
  unknown: 'of unknown age',
};
const RANKED_AIRPORTS = 10;

interface Group extends Delays {
  readonly label: string;
  readonly title: string;
}

export function questionPanels(): Refreshable[] {
  return [weekdayPanel(), planeAgePanel(), cascadePanel(), trafficPanel()];
}

function weekdayPanel(): Refreshable {
  const { card, draw } = delayCard('weekday', 'Which day is best to fly?', 'Weekday');
  const show = ({ rows }: Answers['flights/delay-by-weekday']): void => {
    const days = rows.map((row) => {
      const title = WEEKDAYS[row.weekday - 1] ?? '';
      return { ...row, title, label: title.slice(0, 3) };
    });
    draw(days, () => extremes(days, (day) => `on ${day.title}s`));
  };
  return new Source('flights/delay-by-weekday', { show, report: card.report });
}

function planeAgePanel(): Refreshable {
  const { card, draw } = delayCard('plane-age', 'Do old planes suffer more?', 'Planes');
  const show = ({ rows }: Answers['flights/delay-by-plane-age']): void => {
    const ages = rows.map((row) => ({ ...row, label: row.plane_age, title: `Planes ${AGES[row.plane_age]}` }));
    const known = ages.filter((age) => age.plane_age !== 'unknown');
    draw(ages, () =>
      known.length > 0
        ? extremes(known, (age) => `for ${age.title.toLowerCase()}`)
        : "No plane's age is known. `taxiway reprocess --planes plane-data.csv` adds them.",
    );
  };
  return new Source('flights/delay-by-plane-age', { show, report: card.report });
}

function extremes(groups: readonly Group[], phrase: (group: Group) => string): string {
  const [best, worst] = [-1, 1].map((sign) => {
    const group = highest(groups, (one) => sign * one.avg_arrival_delay_min);
    return `${phrase(group)} (${minutes(group.avg_arrival_delay_min)})`;
  });
  return groups.length > 1 ? `Arrival delay is lowest ${best} and highest ${worst}.` : `Arrivals only ${best} so far.`;
}

function delayCard(
  id: string,
  title: string,
  groupName: string,
): { card: Card; draw(groups: readonly Group[], summarise: () => string): void } {
  const chart = new BarChart();
  const card = new Card({ section: 'questions', id, title, width: 4, content: chart.elements });
  const draw = (groups: readonly Group[], summarise: () => string): void => {
    if (groups.length === 0) {
      card.showEmpty(NO_ARRIVALS);
      return;
    }
    card.show(summarise(), {
      head: [groupName, 'Flights', 'Arrival delay, min', 'Added en route, min'],
      rows: groups.map((one) => [one.title, one.flights, one.avg_arrival_delay_min, one.avg_elapsed_delay_min]),
    });
    chart.draw({
      description: `Bar chart of average delays in minutes. ${summarise()}`,
      layout: 'grouped',
      categories: groups.map((one) => ({ label: one.label, title: `${one.title}: ${counted(one.flights, 'flight')}` })),
      series: [
        {
          name: 'Arrival delay, min',
          colour: colour('warm-bar'),
          values: groups.map((one) => one.avg_arrival_delay_min),
        },
        { name: 'Added en route', colour: colour('cool-bar'), values: groups.map((one) => one.avg_elapsed_delay_min) },
      ],
      format: minutes,
    });
  };
  return { card, draw };
}

function cascadePanel(): Refreshable {
  const year = new PeriodPicker('year', 'Year of cascades', String);
  const chart = new BarChart();
  const title = 'Who hands on delays?';
  const layout = { section: 'questions', id: 'cascades', title, width: 4 } as const;
  const card = new Card({ ...layout, controls: [year.element], content: chart.elements });
  const show = (answer: Answers['flights/cascade-airports']): void => {
    const { period, rows } = answer;
    year.show(answer);
    const [first] = rows;
    if (!first) {
      card.showEmpty(
        period ? nothingIn(period) : 'No plane has been late twice in a row yet. This needs tail numbers.',
      );
      return;
    }
    const summary = `A plane came late to ${first.airport} and was late again at its next stop ${counted(first.cascades, 'time')}.`;
    card.show(summary, { head: ['Airport', 'Cascades'], rows: rows.map((row) => [row.airport, row.cascades]) });
    const top = rows.slice(0, RANKED_AIRPORTS);
    chart.draw({
      description: `Ranking of the airports that hand on most delays. ${summary}`,
      layout: 'ranking',
      categories: top.map(({ airport }) => ({ label: airport, title: airport })),
      series: [{ name: 'Delays handed on', colour: colour('warm-bar'), values: top.map((row) => row.cascades) }],
      format: count,
    });
  };
  return new Source('flights/cascade-airports', { query: () => ({ year: year.value }), show, report: card.report });
}
