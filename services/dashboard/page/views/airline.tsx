import type { VNode } from 'preact';
import { longDay } from '../format.ts';
import { chosen } from '../frame/address.ts';
import { useApi } from '../frame/api.ts';
import { DayView } from '../frame/heading.tsx';
import { useNames } from '../frame/names.ts';
import { toEvents } from '../links.ts';
import { Card, Empty, Loaded } from '../parts/card.tsx';
import { Figures } from '../parts/figures.tsx';
import { CausesOfDelay, onTimeShare, outcomeFigures, PunctualityByDay, Routes } from '../parts/punctuality.tsx';

export function AirlineView(): VNode {
  const code = chosen('airline') ?? '';
  return (
    <DayView
      of="flights"
      code={code}
      title={useNames().airline(code)}
      detail="Flights, by the day for which they were scheduled"
    >
      {(day) => <Airline airline={code} day={day} />}
    </DayView>
  );
}

function Airline({ airline, day }: { airline: string; day: string }): VNode {
  return (
    <Loaded asked={useApi('flights/airline', { airline, day })}>
      {({ days, routes }) => {
        const own = days.find((one) => one.day === day);
        return (
          <>
            <Card>
              {own ? (
                <Figures figures={outcomeFigures(days, own, airline)} />
              ) : (
                <Empty text={`No flight of ${airline} on ${longDay(day)}.`} />
              )}
            </Card>
            {days.length > 0 && (
              <>
                <Card title="Day by day" width={8}>
                  <PunctualityByDay days={days} day={day} label="On time" shareOf={onTimeShare} />
                </Card>
                <Card title="Causes of delay" width={4}>
                  <CausesOfDelay
                    rows={own ? [own] : []}
                    of="the day's flights"
                    behind={(choices) => toEvents('on_time_by_airline', { airline, day }, choices)}
                  />
                </Card>
                <Routes routes={routes} day={day} />
              </>
            )}
          </>
        );
      }}
    </Loaded>
  );
}
