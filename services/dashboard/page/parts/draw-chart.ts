import { BarChart } from 'echarts/charts';
import { GridComponent, TooltipComponent } from 'echarts/components';
import { type EChartsCoreOption, use } from 'echarts/core';
import { CanvasRenderer } from 'echarts/renderers';
import { compact, type Format } from '../format.ts';

use([BarChart, GridComponent, TooltipComponent, CanvasRenderer]);

export interface Category {
  /** Under its bar. */
  readonly label: string;
  readonly title: string;
  readonly isProvisional?: boolean;
  readonly isChosen?: boolean;
  readonly href?: string;
}

export interface Series {
  readonly name: string;
  /** The name of a colour in the style sheet. */
  readonly colour: string;
  readonly values: readonly (number | null)[];
}

export interface Bars {
  readonly categories: readonly Category[];
  readonly series: readonly Series[];
  readonly format: Format;
  /** After the numbers of the axis. */
  readonly unit?: string;
  readonly most?: number;
  /** By default they are stacked. */
  readonly isSideBySide?: boolean;
}

/** The style sheet is the one source of colours, light or dark. */
function colour(name: string): string {
  return getComputedStyle(document.documentElement).getPropertyValue(`--${name}`).trim();
}

export function optionOf(bars: Bars): EChartsCoreOption {
  const { categories, series, unit = '', most, isSideBySide } = bars;
  const hatching = { color: colour('hatch'), dashArrayX: [1, 0], dashArrayY: [2, 4], rotation: -Math.PI / 4 };
  const axisLabel = { color: colour('muted'), fontSize: 11, hideOverlap: true };
  const hasChoice = categories.some(({ isChosen }) => isChosen);
  return {
    animation: false,
    textStyle: { fontFamily: getComputedStyle(document.body).fontFamily },
    grid: { left: 2, right: 14, top: 10, bottom: 2 },
    tooltip: {
      trigger: 'axis',
      confine: true,
      transitionDuration: 0,
      axisPointer: { type: 'shadow' },
      backgroundColor: colour('card'),
      borderColor: colour('line'),
      // ECharts takes a string for HTML; an element it leaves as it is.
      formatter: ([pointed]: { dataIndex: number }[]) => hintOf(bars, pointed?.dataIndex ?? -1),
    },
    xAxis: {
      type: 'category',
      data: categories.map(({ label }) => label),
      axisTick: { show: false },
      axisLine: { lineStyle: { color: colour('line') } },
      axisLabel,
    },
    yAxis: {
      max: most,
      interval: most && most / 4,
      splitNumber: 4,
      splitLine: { lineStyle: { color: colour('line'), type: 'dashed' } },
      axisLabel: { ...axisLabel, formatter: (value: number) => `${compact(value)}${unit}` },
    },
    series: series.map((one) => ({
      type: 'bar',
      stack: isSideBySide ? undefined : 'all',
      barMaxWidth: 44,
      barCategoryGap: '24%',
      emphasis: { disabled: true },
      color: colour(one.colour),
      data: categories.map(({ isProvisional, isChosen }, index) => ({
        value: one.values[index],
        itemStyle: { decal: isProvisional ? hatching : undefined, opacity: hasChoice && !isChosen ? 0.55 : 1 },
      })),
    })),
  };
}

function hintOf({ categories, series, format }: Bars, index: number): HTMLElement {
  const element = (tag: string, ...children: (Node | string)[]): HTMLElement => {
    const made = document.createElement(tag);
    made.append(...children);
    return made;
  };
  const { title = '', isProvisional } = categories[index] ?? {};
  const lines = series.flatMap(({ name, values }) => {
    const value = values[index] ?? null;
    return value === null ? [] : element('p', element('span', name), element('b', format(value)));
  });
  const heading = element('strong', `${title}${isProvisional ? ' (provisional)' : ''}`);
  return Object.assign(element('div', heading, ...lines), { className: 'hint' });
}
