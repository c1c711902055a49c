import { Chart, categoryAxis, colour, hatching } from './chart.ts';
import { element, provisionalKey, swatch } from './dom.ts';
import { compact } from './format.ts';

export interface Category {
  readonly label: string;
  /** In the tooltip. */
  readonly title: string;
  readonly isProvisional?: boolean;
  /** In place of the series' colour. */
  readonly colour?: string;
}

export interface Series {
  readonly name: string;
  readonly colour: string;
  /** By category. */
  readonly values: readonly (number | undefined)[];
}

export interface Bars {
  readonly description: string;
  readonly categories: readonly Category[];
  readonly series: readonly Series[];
  readonly layout: 'stacked' | 'grouped' | 'ranking';
  format(value: number): string;
  onPick?(index: number): void;
}

const MAX_LABELS_ALL_SHOWN = 7;

export class BarChart {
  readonly #chart = new Chart();
  readonly #legend = element('div', 'legend');
  readonly elements = [this.#chart.element, this.#legend];

  draw(bars: Bars): void {
    const { description, categories, series, format, onPick } = bars;
    this.#legend.replaceChildren(
      ...series.map((one) => swatch(one.colour, one.name)),
      ...(categories.some(({ isProvisional }) => isProvisional) ? [provisionalKey()] : []),
    );
    this.#chart.draw({
      description,
      option: optionOf(bars),
      trigger: 'axis',
      onPick,
      hintAt: (index) => ({
        title: `${categories[index]?.title}${categories[index]?.isProvisional ? ' (provisional)' : ''}`,
        lines: series.flatMap((one) => {
          const value = one.values[index];
          return value === undefined ? [] : [[swatch(one.colour, one.name), format(value)] as const];
        }),
      }),
    });
  }
}

function optionOf({ categories, series, layout, format, onPick }: Bars): Record<string, unknown> {
  const isRanking = layout === 'ranking';
  const names = categoryAxis(
    categories.map(({ label }) => label),
    { interval: isRanking || categories.length <= MAX_LABELS_ALL_SHOWN ? 0 : 'auto', width: 90, overflow: 'truncate' },
  );
  const amounts = {
    type: 'value',
    show: !isRanking,
    splitNumber: 4,
    max: isRanking ? 'dataMax' : undefined,
    axisLabel: { color: colour('muted'), fontSize: 11, formatter: compact },
    splitLine: { lineStyle: { color: colour('line'), type: [2, 4] } },
  };
  return {
    grid: { left: 0, right: isRanking ? 52 : 12, top: isRanking ? 0 : 10, bottom: isRanking ? 0 : 24 },
    xAxis: isRanking ? amounts : names,
    yAxis: isRanking ? { ...names, inverse: true } : amounts,
    series: series.map((one) => ({
      type: 'bar',
      stack: layout === 'stacked' ? 'all' : undefined,
      barMaxWidth: 36,
      barGap: '8%',
      barCategoryGap: '26%',
      cursor: onPick ? 'pointer' : 'default',
      emphasis: { disabled: true },
      label: {
        show: isRanking,
        position: 'right',
        color: colour('muted'),
        fontSize: 11,
        formatter: ({ value }: { value: number }) => format(value),
      },
      data: categories.map((category, index) => ({
        value: one.values[index],
        itemStyle: {
          color: category.colour ?? one.colour,
          borderRadius: series.length > 1 && layout === 'stacked' ? 0 : 2,
          decal: category.isProvisional ? hatching(true) : undefined,
        },
      })),
    })),
  };
}
