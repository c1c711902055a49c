import { type ECharts, init } from 'echarts/core';
import type { VNode } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { longDay, shortDay } from '../format.ts';
import { changed, go } from '../frame/address.ts';
import { daysFrom } from '../statistics.ts';
import { Summary } from './card.tsx';
import { DataTable } from './data-table.tsx';
import { type Bars, type Category, optionOf } from './draw-chart.ts';

interface ChartProps extends Bars {
  readonly name: string;
  /** What a bar stands for, such as `Day`. */
  readonly by: string;
  /** What the chart says, and what it leaves out. */
  readonly summary: string;
}

/** With its sentence, its legend and its figures as a table, in which the keyboard reaches what a click does. */
export function BarChart({ name, by, summary, ...bars }: ChartProps): VNode {
  const { categories, series, format } = bars;
  const [isOpen, setOpen] = useState(false);
  const places = [...categories.keys()].filter((index) =>
    series.some(({ values }) => (values[index] ?? null) !== null),
  );
  return (
    <>
      <Summary text={summary} />
      <Canvas bars={bars} description={`Bar chart of ${name}. ${summary}`} />
      <Legend entries={series} isProvisional={categories.some(({ isProvisional }) => isProvisional)} />
      <details onToggle={({ currentTarget }) => setOpen(currentTarget.open)}>
        <summary>Show as a table</summary>
        {isOpen && (
          <DataTable
            name={name}
            rows={places.map((index) => ({ ...(categories[index] as Category), index }))}
            most={Infinity}
            isProvisional={(row) => row.isProvisional ?? false}
            columns={[
              { label: by, of: (row) => row.title, rank: (row) => row.index, href: (row) => row.href },
              ...series.map((one) => ({
                label: one.name,
                format,
                of: (row: { index: number }) => one.values[row.index] ?? null,
              })),
            ]}
          />
        )}
      </details>
    </>
  );
}

function Canvas({ bars, description }: { bars: Bars; description: string }): VNode {
  const element = useRef<HTMLDivElement>(null);
  const chart = useRef<ECharts>(null);
  const latest = useRef(bars);
  latest.current = bars;
  const draw = (): void => chart.current?.setOption(optionOf(latest.current), { replaceMerge: 'series' });
  useLayoutEffect(() => {
    const made = init(element.current);
    chart.current = made;
    made.getZr().on('click', ({ offsetX, offsetY }) => {
      const [index = -1] = made.convertFromPixel({ gridIndex: 0 }, [offsetX, offsetY]);
      const href = latest.current.categories[index]?.href;
      if (href) go(href);
    });
    const sizes = new ResizeObserver(() => made.resize());
    sizes.observe(element.current as Element);
    // A canvas follows neither the colour scheme nor the arrival of the font.
    const ended = new AbortController();
    matchMedia('(prefers-color-scheme: dark)').addEventListener('change', draw, ended);
    document.fonts.addEventListener('loadingdone', draw, ended);
    return () => {
      ended.abort();
      sizes.disconnect();
      made.dispose();
    };
  }, []);
  useLayoutEffect(draw, [JSON.stringify(bars)]);
  return (
    <div class="chart" role="img" aria-label={description}>
      <div>
        <div ref={element} style={{ height: '100%' }} />
      </div>
    </div>
  );
}

export function Legend({
  entries,
  isProvisional,
}: {
  entries: readonly { name: string; colour: string }[];
  isProvisional?: boolean;
}): VNode {
  return (
    <p class="legend">
      {entries.map(({ name, colour }) => (
        <span key={name}>
          <i style={{ backgroundColor: `var(--${colour})` }} />
          {name}
        </span>
      ))}
      {isProvisional && (
        <span>
          <i class="hatched" />
          Provisional
        </span>
      )}
    </p>
  );
}

/** A bar for each day from the first row's to the last's; one without a row is a gap. A click makes it the page's day. */
export function byDay<Row extends { readonly day: string; readonly is_final: boolean }>(
  rows: readonly Row[],
  chosenDay: string,
  days = daysFrom(rows[0]?.day ?? chosenDay, rows.at(-1)?.day ?? chosenDay),
): { categories: Category[]; valuesOf(of: (row: Row) => number | null): (number | null)[] } {
  const slots = days.map((day) => ({ day, row: rows.find((row) => row.day === day) }));
  return {
    categories: slots.map(({ day, row }) => ({
      label: shortDay(day),
      title: longDay(day),
      isProvisional: row && !row.is_final,
      isChosen: day === chosenDay,
      href: row && changed({ day }),
    })),
    valuesOf: (of) => slots.map(({ row }) => (row ? of(row) : null)),
  };
}
