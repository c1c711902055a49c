import type { Answers, StateDay } from '../../api/answers.ts';
import { stateName } from '../atlas.ts';
import { Card } from '../card.ts';
import { chosen } from '../choices.ts';
import { PeriodPicker, Switch } from '../controls.ts';
import { element, figure } from '../dom.ts';
import { counted, longDay } from '../format.ts';
import { type Refreshable, Source } from '../source.ts';
import { StateMap } from '../state-map.ts';
import { MEASURES, reading, readings, stateFigures } from '../state-measures.ts';
import { highest, sum } from '../statistics.ts';
import { NO_FLIGHTS, nothingIn } from './advice.ts';
import { StateHistory } from './state-history.ts';

export function statePanels(): Refreshable[] {
  const day = new PeriodPicker('day', 'Day of the map', longDay);
  const measures = new Switch('measure', 'Measure', MEASURES);
  const totals = element('dl', 'figures');
  const map = new StateMap();
  const card = new Card({
    section: 'flights',
    id: 'map',
    title: 'The day across the country',
    width: 8,
    controls: [measures.element, day.element],
    content: [totals, ...map.elements],
  });
  const history = new StateHistory();

  const show = (answer: Answers['flights/states']): void => {
    const { period, rows } = answer;
    day.show(answer);
    if (period === null || rows.length === 0) {
      card.showEmpty(period === null ? NO_FLIGHTS : nothingIn(longDay(period)));
      history.follow(undefined);
      return;
    }
    const measure = measures.value;
    const selected = chosen('state') ?? highest(rows, (row) => row.departures).state;
    const top = highest(rows, (row) => measure.of(row) ?? -1);
    const open = rows.filter((row) => !row.is_final).length;
    const summary =
      `${measure.label}: highest in ${stateName(top.state)}, at ${reading(measure, top)}. ` +
      (open > 0 ? `Provisional in ${counted(open, 'state')}, where the day is not over.` : 'All figures are final.');
    card.show(
      summary,
      stateFigures('State', rows, (row) => stateName(row.state)),
    );
    totals.replaceChildren(...readings(totalOf(rows)).map(([label, value]) => figure(label, value)));
    map.draw({ rows, measure, selected, description: `Map of the states on ${longDay(period)}. ${summary}` });
    history.follow({ state: selected, day: period, measure, states: rows.map(({ state }) => state) });
  };
  return [
    new Source('flights/states', { query: () => ({ day: day.value }), show, report: card.report }),
    history.source,
  ];
}

function totalOf(rows: readonly StateDay[]): Parameters<typeof readings>[0] {
  return {
    departures: sum(rows, (row) => row.departures),
    departure_delay_min: sum(rows, (row) => row.departure_delay_min),
    arrivals: sum(rows, (row) => row.arrivals),
    arrival_delay_min: sum(rows, (row) => row.arrival_delay_min),
    cancellations: sum(rows, (row) => row.cancellations),
  };
}
