import type { Rows, StateMonth } from '../../api/answers.ts';
import { stateName } from '../atlas.ts';
import { Card } from '../card.ts';
import { Chart, categoryAxis, colour, ramp } from '../chart.ts';
import { Switch } from '../controls.ts';
import { compact, count, monthName } from '../format.ts';
import { type Refreshable, Source } from '../source.ts';
import { highest, ranked } from '../statistics.ts';
import { NO_FLIGHTS } from './advice.ts';

const SCALES = {
  plain: { label: 'Flights', isNormalised: false },
  normalised: { label: "Share of the state's busiest month", isNormalised: true },
};
const MIN_COLUMN_PX = 17;
const MARGINS_PX = 76;
const MAX_CELLS_WITH_GAPS = 3000;

export function trafficPanel(): Refreshable {
  const scale = new Switch('scale', 'Scale of the heat map', SCALES);
  const chart = new Chart('heat');
  const card = new Card({
    section: 'questions',
    id: 'traffic',
    title: 'How does traffic change over time?',
    width: 12,
    controls: [scale.element],
    content: [chart.element],
  });
  const show = ({ rows }: Rows<StateMonth>): void => {
    if (rows.length === 0) {
      card.showEmpty(NO_FLIGHTS);
      return;
    }
    const peaks = new Map<string, number>();
    for (const { state, flights } of rows) peaks.set(state, Math.max(peaks.get(state) ?? 0, flights));
    const cells = rows.map((row) => ({
      ...row,
      percent: Math.round((100 * row.flights) / (peaks.get(row.state) ?? 1)),
    }));
    const top = highest(rows, (row) => row.flights);
    const summary = `Departures plus arrivals, in the months that have data. The most: ${stateName(top.state)} in ${monthName(top.month)}, with ${count(top.flights)}.`;
    card.show(summary, {
      head: ['Month', 'State', 'Flights', '% of its busiest month'],
      rows: cells.map((cell) => [cell.month, stateName(cell.state), cell.flights, cell.percent]),
    });
    drawHeat(chart, cells, scale.value.isNormalised, `Heat map of states by month. ${summary}`);
  };
  return new Source('flights/by-state-month', { show, report: card.report });
}

type Cell = StateMonth & { readonly percent: number };

function drawHeat(chart: Chart, cells: readonly Cell[], isNormalised: boolean, description: string): void {
  const states = ranked(
    cells,
    (cell) => cell.state,
    (cell) => cell.flights,
  );
  const months = [...new Set(cells.map((cell) => cell.month))];
  const hasStatesAcross = chart.element.clientWidth - MARGINS_PX >= states.length * MIN_COLUMN_PX;
  const rowsPx = hasStatesAcross ? Math.min(Math.max(months.length * 24, 72), 600) : states.length * 14;
  chart.element.style.height = `${rowsPx + MARGINS_PX}px`;

  const stateAxis = categoryAxis(states, { interval: 0, fontSize: 9, width: 40, overflow: 'truncate' });
  const monthAxis = categoryAxis(months.map(monthName), { interval: 'auto', width: 80 });
  // Linear scales would give one colour to nearly all: most states are small, and most months near the busiest.
  const amountOf = (cell: Cell): number => (isNormalised ? (cell.percent / 100) ** 4 : Math.sqrt(cell.flights));
  const busiest = highest(cells, amountOf);
  const data = cells.map((cell) => {
    const position = [states.indexOf(cell.state), months.indexOf(cell.month)];
    return [...(hasStatesAcross ? position : position.reverse()), amountOf(cell)];
  });
  const bare = { axisLine: { show: false } };
  const itemStyle = { borderColor: colour('card'), borderWidth: cells.length > MAX_CELLS_WITH_GAPS ? 0 : 2 };
  const option = {
    grid: { left: 0, right: 0, top: 24, bottom: 36 },
    xAxis: { ...(hasStatesAcross ? stateAxis : monthAxis), ...bare, position: 'top' },
    yAxis: { ...(hasStatesAcross ? monthAxis : stateAxis), ...bare, inverse: true },
    visualMap: {
      min: 0,
      max: amountOf(busiest),
      text: [
        isNormalised
          ? '100% (midway is 84%)'
          : `${compact(busiest.flights)} (midway is ${compact(busiest.flights / 4)})`,
        '0',
      ],
      orient: 'horizontal',
      left: 0,
      bottom: 0,
      itemWidth: 10,
      itemHeight: 100,
      hoverLink: false,
      textStyle: { color: colour('muted') },
      inRange: { color: ramp('cool') },
    },
    series: [{ type: 'heatmap', data, itemStyle, progressive: 0, cursor: 'default' }],
  };
  chart.draw({
    description,
    option,
    trigger: 'item',
    hintAt(index) {
      const cell = cells[index];
      return (
        cell && {
          title: `${stateName(cell.state)}, ${monthName(cell.month)}`,
          lines: [
            ['Flights', count(cell.flights)],
            ['Of its busiest month', `${cell.percent}%`],
          ],
        }
      );
    },
  });
}
