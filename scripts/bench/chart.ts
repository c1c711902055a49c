import { init } from 'echarts';
import type { Summary } from './statistics.ts';

const PANELS = [
  { figure: 'eventsPerSecond', title: 'Events a second (more is better)' },
  { figure: 'cpuSecondsPerMillion', title: 'CPU seconds per million events' },
  { figure: 'peakRssMb', title: 'Peak RSS in MB, summed over processes' },
];
const PANEL_HEIGHT = 150;

export function chartSvg(results: ReadonlyMap<string, Summary>): string {
  const engines = [...results.keys()];
  const chart = init(null, null, { renderer: 'svg', ssr: true, width: 640, height: PANELS.length * PANEL_HEIGHT });
  chart.setOption({
    animation: false,
    backgroundColor: '#fff',
    title: PANELS.map(({ title }, index) => ({
      text: title,
      left: 8,
      top: index * PANEL_HEIGHT + 6,
      textStyle: { fontSize: 14 },
    })),
    grid: PANELS.map((_, index) => ({ left: 110, right: 80, top: index * PANEL_HEIGHT + 36, height: 104 })),
    xAxis: PANELS.map((_, gridIndex) => ({ gridIndex, type: 'value', show: false, max: 'dataMax' })),
    yAxis: PANELS.map((_, gridIndex) => ({ gridIndex, type: 'category', inverse: true, data: engines })),
    series: PANELS.map(({ figure }, index) => ({
      type: 'bar',
      xAxisIndex: index,
      yAxisIndex: index,
      label: {
        show: true,
        position: 'right',
        formatter: ({ value }: { value: number }) => value.toLocaleString('en-US'),
      },
      data: engines.map((engine) => ({
        value: results.get(engine)?.median[figure],
        itemStyle: { color: engine.startsWith('taxiway') ? '#e0a100' : '#8894a4' },
      })),
    })),
  });
  const svg = chart.renderToSVGString();
  chart.dispose();
  return svg;
}
