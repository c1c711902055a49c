import type { Answers, JsonCell, PluginTable } from '../../api/answers.ts';
import { BarChart } from '../bar-chart.ts';
import { Card } from '../card.ts';
import { colour } from '../chart.ts';
import { chosen } from '../choices.ts';
import { Dropdown, PeriodPicker } from '../controls.ts';
import { byId, scrollBox, type TableCell, table } from '../dom.ts';
import { counted, exact, finality, longDay, monthName, shortDay } from '../format.ts';
import { type Refreshable, Source } from '../source.ts';
import { highest } from '../statistics.ts';
import { nothingIn } from './advice.ts';

const NO_ROWS = 'No rows yet. A job sees what is sent from now on; `taxiway reprocess` gives it the files sent before.';
const MERGED = { sum: 'Sum', min: 'Minimum', max: 'Maximum' };

/** A card for each table that a plug-in adds, made when the service names it. The section is hidden without any. */
export function pluginPanels(): Refreshable {
  let sources: Refreshable[] = [];
  const list = new Source('plugins/tables', {
    show({ rows }) {
      const names = JSON.stringify(rows);
      if (byId('plugins').dataset.tables === names) return;
      byId('plugins').dataset.tables = names;
      for (const card of byId('plugins').querySelectorAll('.card')) card.remove();
      byId('plugins').hidden = byId('plugins-link').hidden = rows.length === 0;
      sources = rows.flatMap((one) =>
        one.measures.length > 0 ? [seriesPanel(one), rowsPanel(one)] : [rowsPanel(one)],
      );
      for (const source of sources) void source.refresh();
    },
  });
  return {
    refresh: async () => void (await Promise.all([list, ...sources].map((source) => source.refresh()))),
    redraw() {
      for (const source of sources) source.redraw();
    },
  };
}

function rowsPanel({ name, doc, columns, measures }: PluginTable): Refreshable {
  const box = scrollBox(`Rows of ${name}`);
  const width = measures.length > 0 ? 5 : 12;
  const card = new Card({ section: 'plugins', id: `rows-${name}`, title: name, width, content: [box] });
  const cellOf = (cell: JsonCell | undefined, column: string): TableCell =>
    // A year or an id is no amount, and gets no commas.
    typeof cell === 'number' && !/(^|_)(year|id)$/.test(column) ? cell : String(cell ?? '–');
  const show = ({ rows, has_more }: Answers['plugins/rows']): void => {
    if (rows.length === 0) {
      card.showEmpty(NO_ROWS);
      return;
    }
    const extent = counted(rows.length, 'row');
    card.show(`${doc} ${has_more ? `These are ${extent}; \`taxiway show ${name} --all\` prints all.` : `${extent}.`}`);
    const shown = columns.filter((column) => column !== 'revision');
    const lines = rows.map((row) => shown.map((column) => cellOf(row[column], column)));
    box.replaceChildren(table(shown, lines));
  };
  return new Source('plugins/rows', { query: () => ({ table: name }), show, report: card.report });
}

function seriesPanel({ name, measures }: PluginTable): Refreshable {
  const periodName = (period: string): string => (period.length > 7 ? longDay : monthName)(period);
  const period = new PeriodPicker(`${name}.period`, `Period of ${name}`, periodName);
  const measureList = new Dropdown(`${name}.measure`, `Measure of ${name}`);
  const keyList = new Dropdown(`${name}.key`, `Key of ${name}`);
  const chart = new BarChart();
  const card = new Card({
    section: 'plugins',
    id: `series-${name}`,
    title: `${name} over time`,
    width: 7,
    controls: [measureList.element, keyList.element, period.element],
    content: chart.elements,
  });
  const query = (): Record<string, string | undefined> => ({
    table: name,
    measure: measures.find((measure) => measure === chosen(`${name}.measure`)),
    key: chosen(`${name}.key`),
    [(period.value?.length ?? 0) > 7 ? 'day' : 'month']: period.value,
  });
  const show = (answer: Answers['plugins/series']): void => {
    const { measure, kind, unit, key_column, keys } = answer;
    const key = chosen(`${name}.key`);
    period.show(answer);
    measureList.offer(
      measures.map((one) => [one, one]),
      measure,
    );
    const offered = [...new Set([...keys, ...(key ? [key] : [])])].filter((one) => one !== '');
    keyList.offer([['', `Every ${key_column}`], ...offered.map((one) => [one, one] as const)], key ?? '');
    keyList.element.hidden = key_column === null;
    const rows = answer.rows.flatMap(({ value, ...row }) => (value === null ? [] : [{ ...row, value }]));
    if (answer.period === null || rows.length === 0) {
      card.showEmpty(answer.period === null ? NO_ROWS : nothingIn(periodName(answer.period)));
      return;
    }
    const titleOf = (start: string): string => (unit === 'month' ? longDay(start) : `${start.slice(11, 16)} UTC`);
    const top = highest(rows, ({ value }) => (kind === 'min' ? -value : value));
    const summary =
      `${MERGED[kind]} of ${measure}${key ? ` for ${key}` : ''} in ${periodName(answer.period)}: ` +
      `${kind === 'min' ? 'lowest' : 'highest'} ${unit === 'month' ? 'on' : 'at'} ${titleOf(top.start)}, with ${exact(top.value)}.`;
    card.show(summary, {
      head: ['Window', measure, 'Figures'],
      rows: rows.map(({ start, value, is_final }) => [titleOf(start), value, finality(is_final)]),
    });
    chart.draw({
      description: `Bar chart of ${name}. ${summary}`,
      layout: 'stacked',
      categories: rows.map(({ start, is_final }) => ({
        label: unit === 'month' ? shortDay(start) : start.slice(11, 16),
        title: titleOf(start),
        isProvisional: !is_final,
      })),
      series: [{ name: measure, colour: colour('cool-bar'), values: rows.map(({ value }) => value) }],
      format: exact,
    });
  };
  return new Source('plugins/series', { query, show, report: card.report });
}
