import type { ComponentChildren, VNode } from 'preact';
import { useLayoutEffect } from 'preact/hooks';
import type { DaySize } from '../../api/day-answers.ts';
import { counted, isDay, longDay } from '../format.ts';
import { Card, Empty, Loaded } from '../parts/card.tsx';
import { changed, chosen, go } from './address.ts';
import { useApi } from './api.ts';

interface Title {
  readonly title: string;
  /** Shown as a sign before the title. */
  readonly code?: string;
  readonly detail?: ComponentChildren;
}

export function Heading({ title, code, detail, children }: Title & { children?: ComponentChildren }): VNode {
  const name = [code, title].filter(Boolean).join(' ');
  useLayoutEffect(() => {
    document.title = `${name} · Taxiway`;
  }, [name]);
  return (
    <div class="heading">
      <div>
        <h1 tabIndex={-1}>
          {code && <b class="sign">{code}</b>} {title}
        </h1>
        {detail && <p class="muted">{detail}</p>}
      </div>
      {children}
    </div>
  );
}

const KINDS = {
  flights: {
    noun: 'flight',
    none: 'No flights yet. Send some with `taxiway produce FILE`, or try `taxiway produce --demo`.',
  },
  taxi: { noun: 'trip', none: 'No trips yet. Send some with `taxiway produce FILE`.' },
};

interface DayViewProps extends Title {
  readonly of: keyof typeof KINDS;
  children(day: string, days: readonly DaySize[]): ComponentChildren;
}

/** A view of the page's one day: that of the address, or else the latest that the input covers. */
export function DayView({ of, children, ...title }: DayViewProps): VNode {
  const asked = useApi('days');
  const days = asked.answer?.[of] ?? [];
  const covered = days.filter(({ is_covered }) => is_covered).map((one) => one.day);
  const day = chosen('day') ?? covered.at(-1) ?? days.at(-1)?.day;
  const size = days.find((one) => one.day === day);
  const { noun, none } = KINDS[of];
  const instead = nearest(covered, day);
  const advice = instead && (
    <>
      {' '}
      The nearest day that the input covers is <a href={changed({ day: instead })}>{longDay(instead)}</a>.
    </>
  );
  return (
    <>
      <Heading {...title}>{day && days.length > 0 && <DayPicker day={day} days={covered} />}</Heading>
      {size && !size.is_covered && (
        <p class="notice" id="uncovered">
          <strong>The input does not cover this day.</strong> It has only {counted(size.count, noun)}, from the edge of
          a file or with a stray date, so its figures say little.{advice}
        </p>
      )}
      {size ? (
        children(size.day, days)
      ) : (
        <Card>
          <Loaded asked={asked}>
            {() =>
              days.length === 0 ? (
                <Empty text={none} />
              ) : (
                <p class="empty">
                  {isDay(day) ? `No ${noun}s on ${longDay(day)}.` : `“${day}” is not a day such as 2008-01-31.`}
                  {advice}
                </p>
              )
            }
          </Loaded>
        </Card>
      )}
    </>
  );
}

function nearest(days: readonly string[], day: string | undefined): string | undefined {
  const distance = (other: string): number => Math.abs(Date.parse(other) - Date.parse(day ?? '')) || 0;
  return days.toReversed().toSorted((a, b) => distance(a) - distance(b))[0];
}

function DayPicker({ day, days }: { day: string; days: readonly string[] }): VNode {
  const step = (label: string, sign: string, to: string | undefined): VNode => (
    <button type="button" aria-label={label} aria-disabled={!to} onClick={() => to && go(changed({ day: to }))}>
      {sign}
    </button>
  );
  const months = [...new Set(days.map((one) => one.slice(0, 7)))];
  return (
    <div class="day-picker">
      {step(
        'Earlier day',
        '‹',
        days.findLast((one) => one < day),
      )}
      <select aria-label="Day" value={day} onChange={({ currentTarget }) => go(changed({ day: currentTarget.value }))}>
        {!days.includes(day) && <option value={day}>{longDay(day)}</option>}
        {months.map((month) => (
          <optgroup key={month} label={month}>
            {days
              .filter((one) => one.startsWith(month))
              .map((one) => (
                <option key={one} value={one}>
                  {longDay(one)}
                </option>
              ))}
          </optgroup>
        ))}
      </select>
      {step(
        'Later day',
        '›',
        days.find((one) => one > day),
      )}
      <button type="button" aria-pressed={!chosen('day')} onClick={() => go(changed({ day: undefined }))}>
        Latest
      </button>
    </div>
  );
}
