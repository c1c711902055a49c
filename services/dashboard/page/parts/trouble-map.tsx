import type { VNode } from 'preact';
import type { DayAnswers } from '../../api/day-answers.ts';
import { project } from '../atlas.ts';
import { count, counted, listed } from '../format.ts';
import { useNames } from '../frame/names.ts';
import { toAirport } from '../links.ts';
import { sum } from '../statistics.ts';
import { Legend } from './bar-chart.tsx';
import { Card, Summary } from './card.tsx';
import { byAirport, harmOf } from './spells.tsx';
import { UsMap } from './us-map.tsx';

interface Place {
  readonly x: number;
  readonly y: number;
}

type Label = Place & { readonly code: string };
type Circle = Label & { readonly radius: number };

/** In the map's own units. */
const LABEL = { width: 46, height: 22, eastmost: 942 };
const SIDES = [
  [0, -1],
  [1, 0],
  [0, 1],
  [-1, 0],
] as const;

/** In its circle if it fits; or else beside the largest circle over it, on the nearest side that is free. */
function labelsOf(circles: readonly Circle[]): Label[] {
  const labels: Label[] = [];
  for (const own of circles) {
    const over = circles.find(({ x, y, radius }) => Math.hypot(x - own.x, y - own.y) < radius) ?? own;
    const beside = SIDES.map(([across, down]) => ({
      x: over.x + across * (over.radius + LABEL.width / 2),
      y: over.y + down * (over.radius + LABEL.height / 2),
    }));
    const lean = ({ x, y }: Place): number => (x - over.x) * (own.x - over.x) + (y - over.y) * (own.y - over.y);
    const places = [
      ...(over === own && own.radius >= LABEL.width / 2 ? [own] : []),
      ...beside.sort((a, b) => lean(b) - lean(a)),
    ];
    const isFree = ({ x, y }: Place): boolean =>
      x < LABEL.eastmost &&
      labels.every((other) => Math.abs(other.x - x) >= LABEL.width || Math.abs(other.y - y) >= LABEL.height);
    const isClear = (place: Place): boolean =>
      place === own ||
      circles.every(({ x, y, radius }) => Math.hypot(x - place.x, y - place.y) > radius + LABEL.height / 4);
    const free = places.filter(isFree).find(isClear) ?? places.find(isFree);
    if (free) labels.push({ code: own.code, x: free.x, y: free.y });
  }
  return labels;
}

export function TroubleMap({ spells, airports }: DayAnswers['flights/day']): VNode {
  const names = useNames();
  const placeOf = (code: string): Place | undefined => {
    const { point } = names.airport(code);
    const place = point && project([...point]);
    return place ? { x: place[0], y: place[1] } : undefined;
  };
  const troubled = byAirport(spells).map(([code, own]) => ({ code, harm: sum(own, harmOf), place: placeOf(code) }));
  const circles = troubled.flatMap(({ code, harm, place }) =>
    place ? { code, harm, radius: 4 + Math.sqrt(harm), ...place } : [],
  );
  const missing = names.all.airports.length > 0 ? troubled.filter(({ place }) => !place).map(({ code }) => code) : [];
  const dot = (kind: string, { code, x, y, radius }: Circle, remark: string): VNode => (
    <circle key={`${kind} ${code}`} class={kind} cx={x} cy={y} r={radius} data-href={toAirport(code)}>
      <title>{`${code} ${names.airport(code).name}: ${remark}`}</title>
    </circle>
  );
  return (
    <Card width={7}>
      <UsMap description={`Map of the disrupted airports: ${listed(troubled.map(({ code }) => code)) || 'none'}.`}>
        {airports.map(({ airport: code, flights }) => {
          const place = placeOf(code);
          return (
            place && dot('airport', { code, radius: 2 + Math.sqrt(flights) / 7, ...place }, counted(flights, 'flight'))
          );
        })}
        {circles.map((circle) => dot('troubled', circle, `${count(circle.harm)} cancelled or an hour late`))}
        {labelsOf(circles).map(({ code, x, y }) => (
          <text key={code} class="code" x={x} y={y}>
            {code}
          </text>
        ))}
      </UsMap>
      <Legend
        entries={[
          { name: 'Disrupted; sized by flights cancelled or an hour late', colour: 'cancelled' },
          { name: 'Other airports', colour: 'series-0' },
        ]}
      />
      {missing.length > 0 && <Summary text={`Not on the map: ${missing.join(', ')}.`} />}
    </Card>
  );
}
