import { BarChart, HeatmapChart, MapChart } from 'echarts/charts';
import { GridComponent, TooltipComponent, VisualMapContinuousComponent } from 'echarts/components';
import { type ECharts, type EChartsCoreOption, init, use } from 'echarts/core';
import { CanvasRenderer } from 'echarts/renderers';
import { type Child, element } from './dom.ts';

use([BarChart, HeatmapChart, MapChart, GridComponent, TooltipComponent, VisualMapContinuousComponent, CanvasRenderer]);

/** The style sheet is the one source of colours, light or dark. */
export function colour(name: string): string {
  return getComputedStyle(document.documentElement).getPropertyValue(`--${name}`).trim();
}

export function ramp(name: 'warm' | 'cool'): string[] {
  return [1, 2, 3, 4, 5].map((step) => colour(`${name}-${step}`));
}

export function hatching(isOnStrongColour: boolean): object {
  return {
    color: colour(isOnStrongColour ? 'hatch-on-strong' : 'hatch'),
    dashArrayX: [1, 0],
    dashArrayY: [2, 5],
    rotation: -Math.PI / 4,
  };
}

export function categoryAxis(data: readonly string[], axisLabel: object = {}): object {
  return {
    type: 'category',
    data,
    axisTick: { show: false },
    axisLine: { lineStyle: { color: colour('line') } },
    axisLabel: { color: colour('muted'), fontSize: 11, ...axisLabel },
  };
}

export interface Hint {
  readonly title: string;
  readonly lines: readonly (readonly [label: Child, value: string])[];
}

interface Pointed {
  readonly dataIndex: number;
}

export interface Drawing {
  /** For those who cannot see it. */
  readonly description: string;
  readonly option: EChartsCoreOption;
  readonly trigger: 'axis' | 'item';
  hintAt(index: number): Hint | undefined;
  onPick?(index: number): void;
}

export class Chart {
  readonly element: HTMLElement;
  #instance: ECharts | undefined;
  #drawing: Drawing | undefined;

  constructor(className = '') {
    this.element = Object.assign(element('div', `chart ${className}`), { role: 'img' });
    new ResizeObserver(() => this.#instance?.resize()).observe(this.element);
  }

  /** The element must be showing, or the chart has no size. */
  draw(drawing: Drawing): void {
    this.#drawing = drawing;
    this.element.ariaLabel = drawing.description;
    if (!this.#instance) {
      this.#instance = init(this.element);
      this.#instance.on('click', ({ dataIndex }) => this.#drawing?.onPick?.(dataIndex));
    }
    const tooltip = {
      trigger: drawing.trigger,
      confine: true,
      transitionDuration: 0,
      axisPointer: { type: 'shadow' },
      backgroundColor: colour('card'),
      borderColor: colour('line'),
      // ECharts takes a string for HTML; an element it leaves as it is.
      formatter: (pointed: Pointed | Pointed[]) => hintElement(drawing.hintAt([pointed].flat()[0]?.dataIndex ?? -1)),
    };
    const textStyle = { fontFamily: getComputedStyle(this.element).fontFamily };
    this.#instance.setOption({ animation: false, textStyle, tooltip, ...drawing.option }, { replaceMerge: 'series' });
  }
}

function hintElement(hint: Hint | undefined): HTMLElement | '' {
  if (!hint) return '';
  const lines = hint.lines.map(([label, value]) =>
    element('p', '', element('span', '', label), element('b', '', value)),
  );
  return element('div', 'hint', element('strong', '', hint.title), ...lines);
}
