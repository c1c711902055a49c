import type { StateDay } from '../../api/answers.ts';
import { stateName } from '../atlas.ts';
import { BarChart } from '../bar-chart.ts';
import { Card } from '../card.ts';
import { colour } from '../chart.ts';
import { choose } from '../choices.ts';
import { Dropdown } from '../controls.ts';
import { element, figure } from '../dom.ts';
import { counted, longDay, shortDay } from '../format.ts';
import { Source } from '../source.ts';
import { type Measure, reading, readings, stateFigures } from '../state-measures.ts';
import { highest } from '../statistics.ts';

const SCRAP_SHARE = 0.1;

interface Focus {
  readonly state: string;
  readonly day: string;
  readonly measure: Measure;
  readonly states: readonly string[];
}

/** The days around the map's, for the state that is selected on it. */
export class StateHistory {
  readonly #states = new Dropdown('state', 'State');
  readonly #figures = element('dl', 'readings');
  readonly #chart = new BarChart();
  readonly #card = new Card({
    section: 'flights',
    id: 'history',
    title: 'One state',
    width: 4,
    controls: [this.#states.element],
    content: [this.#figures, ...this.#chart.elements],
  });
  #focus: Focus | undefined;

  readonly source = new Source('flights/history', {
    query: () => this.#focus && { state: this.#focus.state, day: this.#focus.day },
    show: ({ rows }) => this.#focus && this.#show(this.#focus, rows),
    report: this.#card.report,
  });

  constructor() {
    this.follow(undefined);
  }

  follow(focus: Focus | undefined): void {
    this.#focus = focus;
    this.#states.element.hidden = !focus;
    if (!focus) {
      this.#card.report(undefined);
      this.#card.showEmpty("A state's history appears here once the map has flights.");
      return;
    }
    const options = [...new Set([...focus.states, focus.state])].map((code) => [code, stateName(code)] as const);
    this.#states.offer(
      options.sort((a, b) => a[1].localeCompare(b[1], 'en')),
      focus.state,
    );
    this.source.redraw();
    void this.source.refresh();
  }

  #show({ state, day, measure }: Focus, rows: readonly StateDay[]): void {
    if (rows.length === 0) {
      this.#card.showEmpty(`${stateName(state)} has no flights around ${longDay(day)}.`);
      return;
    }
    const scraps = measure.unit ? scrapsAmong(rows) : [];
    const plotted = (row: StateDay): number | undefined => (scraps.includes(row) ? undefined : measure.of(row));
    const top = highest(rows, (row) => plotted(row) ?? -1);
    const omission = scraps.length > 0 ? ` No bar for ${counted(scraps.length, 'day')} with very few flights.` : '';
    const summary = `${measure.label} peaked on ${longDay(top.day)}: ${reading(measure, top)}.${omission}`;
    this.#card.show(
      summary,
      stateFigures('Day', rows, (row) => row.day),
    );
    const ofTheDay = readings(rows.find((row) => row.day === day));
    this.#figures.replaceChildren(figure('Day', longDay(day)), ...ofTheDay.map(([name, value]) => figure(name, value)));
    this.#chart.draw({
      description: `Bar chart of ${stateName(state)} by day. ${summary}`,
      layout: 'stacked',
      categories: rows.map((row) => ({
        label: shortDay(row.day),
        title: longDay(row.day),
        isProvisional: !row.is_final,
        colour: row.day === day ? colour('ink') : undefined,
      })),
      series: [{ name: measure.label, colour: colour(`${measure.ramp}-bar`), values: rows.map(plotted) }],
      format: measure.format,
      onPick: (index) => choose('day', rows[index]?.day ?? ''),
    });
  }
}

/** The day after a file's last holds only flights delayed past midnight, whose average would dwarf all the others. */
function scrapsAmong(rows: readonly StateDay[]): StateDay[] {
  const flightsOf = (row: StateDay): number => row.departures + row.cancellations;
  const most = flightsOf(highest(rows, flightsOf));
  return rows.filter((row) => row.is_final && flightsOf(row) < most * SCRAP_SHARE);
}
