import type { Answers, BoroughDay } from '../../api/answers.ts';
import { BarChart } from '../bar-chart.ts';
import { Card } from '../card.ts';
import { colour } from '../chart.ts';
import { PeriodPicker, Switch } from '../controls.ts';
import { count, finality, longDay, monthName, newYorkTime } from '../format.ts';
import { type Refreshable, Source } from '../source.ts';
import { ranked, sum } from '../statistics.ts';
import { nothingIn } from './advice.ts';

const MEASURES = {
  departures: { label: 'Trips started', of: (row: BoroughDay) => row.departures },
  arrivals: { label: 'Trips ended', of: (row: BoroughDay) => row.arrivals },
  departed: { label: 'Passengers out', of: (row: BoroughDay) => row.passengers_departed },
  arrived: { label: 'Passengers in', of: (row: BoroughDay) => row.passengers_arrived },
};
/** Each keeps its colour from month to month; any other is grey. */
const BOROUGHS = ['Manhattan', 'Queens', 'Brooklyn', 'Bronx', 'Staten Island', 'EWR'];
const HOURS = Array.from({ length: 24 }, (_, hour) => hour);

export function taxiPanels(): Refreshable[] {
  return [boroughPanel(), terminalPanel()];
}

function daysOf(month: string): string[] {
  const days = Array.from({ length: 31 }, (_, index) => new Date(new Date(month).setUTCDate(index + 1)));
  return days.map((day) => day.toISOString().slice(0, 10)).filter((day) => day.startsWith(month));
}

function boroughPanel(): Refreshable {
  const month = new PeriodPicker('month', 'Month of boroughs', monthName);
  const measures = new Switch('taxi-measure', 'Measure of boroughs', MEASURES);
  const chart = new BarChart();
  const layout = { section: 'taxis', id: 'boroughs', title: 'Boroughs by day', width: 7 } as const;
  const card = new Card({ ...layout, controls: [measures.element, month.element], content: chart.elements });
  const show = (answer: Answers['taxi/boroughs']): void => {
    const { period, rows } = answer;
    month.show(answer);
    if (period === null || rows.length === 0) {
      const advice = 'No trips yet. Send some with `taxiway produce FILE`.';
      card.showEmpty(period === null ? advice : nothingIn(monthName(period)));
      return;
    }
    const { label, of } = measures.value;
    const boroughs = ranked(rows, (row) => row.borough, of);
    const summary = `${label} in ${monthName(period)}: ${count(sum(rows, of))}, most of all in ${boroughs[0]}.`;
    const all = Object.values(MEASURES);
    card.show(summary, {
      head: ['Day', 'Borough', ...all.map((one) => one.label), 'Figures'],
      rows: rows.map((row) => [row.day, row.borough, ...all.map((one) => one.of(row)), finality(row.is_final)]),
    });
    const days = daysOf(period);
    chart.draw({
      description: `Stacked bar chart of boroughs by day. ${summary}`,
      layout: 'stacked',
      categories: days.map((day, index) => ({
        label: String(index + 1),
        title: longDay(day),
        isProvisional: rows.some((row) => row.day === day && !row.is_final),
      })),
      series: boroughs.map((name) => {
        const byDay = new Map(rows.filter((row) => row.borough === name).map((row) => [row.day, of(row)]));
        const fill = colour(`series-${BOROUGHS.indexOf(name) + 1}`);
        return { name, colour: fill, values: days.map((day) => byDay.get(day)) };
      }),
      format: count,
    });
  };
  return new Source('taxi/boroughs', { query: () => ({ month: month.value }), show, report: card.report });
}

function terminalPanel(): Refreshable {
  const day = new PeriodPicker('jfk-day', 'Day at JFK', longDay);
  const chart = new BarChart();
  const layout = { section: 'taxis', id: 'terminals', title: 'JFK terminals by hour', width: 5 } as const;
  const card = new Card({ ...layout, controls: [day.element], content: chart.elements });
  const show = (answer: Answers['taxi/terminals']): void => {
    const { period, rows } = answer;
    day.show(answer);
    if (rows.length === 0) {
      const advice = 'No taxi at a terminal yet. This needs trips with coordinates, as TLC files had until 2016.';
      card.showEmpty(period === null ? advice : nothingIn(longDay(period)));
      return;
    }
    const terminals = ranked(
      rows,
      (row) => String(row.terminal),
      (row) => row.visits,
    );
    const summary = `Pick-ups and drop-offs: ${count(sum(rows, (row) => row.visits))}, most of all at terminal ${terminals[0]}.`;
    card.show(summary, {
      head: ['Hour', 'Terminal', 'Visits', 'Figures'],
      rows: rows.map((row) => [newYorkTime(row.hour_start), row.terminal, row.visits, finality(row.is_final)]),
    });
    // When the clocks go back, two rows share a local hour.
    const byHour = HOURS.map((hour) => rows.filter((row) => row.local_hour === hour));
    chart.draw({
      description: `Stacked bar chart of JFK terminals by hour. ${summary}`,
      layout: 'stacked',
      categories: byHour.map((own, hour) => ({
        label: String(hour).padStart(2, '0'),
        title: `${hour}:00 to ${hour + 1}:00`,
        isProvisional: own.some((row) => !row.is_final),
      })),
      series: terminals.sort().map((terminal) => ({
        name: `T${terminal}`,
        colour: colour(`series-${terminal}`),
        values: byHour.map((own) => sum(own, (row) => (String(row.terminal) === terminal ? row.visits : 0))),
      })),
      format: count,
    });
  };
  return new Source('taxi/terminals', { query: () => ({ day: day.value }), show, report: card.report });
}
