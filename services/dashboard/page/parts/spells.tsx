import type { VNode } from 'preact';
import type { Disruption, Spell } from '../../api/day-answers.ts';
import { count, timeSpan } from '../format.ts';
import { useNames } from '../frame/names.ts';
import { toAirport, toEvents } from '../links.ts';
import { grouped, sum } from '../statistics.ts';
import { Signed } from './card.tsx';

export function harmOf({ cancelled, left_late }: Disruption): number {
  return cancelled + left_late;
}

/** Each airport with its spells, both worst first. */
export function byAirport(spells: readonly Disruption[]): [airport: string, spells: Disruption[]][] {
  const worstFirst = spells.toSorted((a, b) => harmOf(b) - harmOf(a));
  return grouped(worstFirst, ({ airport }) => airport).sort(([, a], [, b]) => sum(b, harmOf) - sum(a, harmOf));
}

export function When({ spell }: { spell: Spell }): VNode {
  return (
    <>
      {timeSpan(spell.started_at, spell.ended_at, spell.time_zone)}{' '}
      {spell.is_open && <span class="badge bad">ongoing</span>}
    </>
  );
}

/** Each bar is all of a spell's flights, on the scale of the largest spell. */
export function Disruptions({ spells, isNamed }: { spells: readonly Disruption[]; isNamed?: boolean }): VNode {
  const names = useNames();
  const most = Math.max(...spells.map(({ flights }) => flights));
  return (
    <ol class="spells tall">
      {byAirport(spells).map(([airport, own]) => (
        <li key={airport}>
          {isNamed && <Signed code={airport} name={names.airport(airport).name} href={toAirport(airport)} />}
          {own.map((spell) => (
            <OneSpell key={`${spell.started_at} ${spell.feed}`} spell={spell} most={most} />
          ))}
        </li>
      ))}
    </ol>
  );
}

function OneSpell({ spell, most }: { spell: Disruption; most: number }): VNode {
  const { airport, started_at, feed, flights, cancelled, left_late } = spell;
  const width = (part: number): { width: string } => ({ width: `${(100 * part) / most}%` });
  return (
    <p class="spell">
      <span class="muted">
        <When spell={spell} />
      </span>
      <a href={toEvents('flight_disruptions', { airport, started_at, feed })}>
        <b>{count(cancelled)}</b> cancelled, <b>{count(left_late)}</b> late, of {count(flights)}
      </a>
      <span class="track">
        <i class="cancelled" style={width(cancelled)} />
        <i class="late" style={width(left_late)} />
        <i style={width(flights - cancelled - left_late)} />
      </span>
    </p>
  );
}
