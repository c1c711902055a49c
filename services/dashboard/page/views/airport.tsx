import type { VNode } from 'preact';
import type { OriginDay } from '../../api/day-answers.ts';
import { count, counted, longDay, percent, wholeMinutes } from '../format.ts';
import { type Choices, chosen } from '../frame/address.ts';
import { useApi } from '../frame/api.ts';
import { DayView } from '../frame/heading.tsx';
import { useNames } from '../frame/names.ts';
import { CANCELLED, toEvents, whereOf } from '../links.ts';
import { BarChart, byDay } from '../parts/bar-chart.tsx';
import { Card, Empty, Loaded, Summary } from '../parts/card.tsx';
import { CausesOfFlights } from '../parts/causes-of-flights.tsx';
import { type Figure, Figures } from '../parts/figures.tsx';
import { cancelledShare, PunctualityByDay, Routes, usualOf } from '../parts/punctuality.tsx';
import { Disruptions } from '../parts/spells.tsx';
import { share } from '../statistics.ts';

export function AirportView(): VNode {
  const [code, names] = [chosen('airport') ?? '', useNames()];
  const detail = [names.town(code), 'Departures, by the day for which they were scheduled'].filter(Boolean).join(' · ');
  return (
    <DayView of="flights" code={code} title={names.airport(code).name} detail={detail}>
      {(day) => <Airport airport={code} day={day} />}
    </DayView>
  );
}

const leftOnTime = (row: OriginDay): number | null => share(row.left_on_time, row.flights);

function figuresOf(days: readonly OriginDay[], own: OriginDay): Figure[] {
  const behind = (choices?: Choices): string =>
    toEvents('on_time_by_origin', { airport: own.airport, day: own.day }, choices);
  const against = (of: (row: OriginDay) => number | null): Pick<Figure, 'value' | 'usual'> => ({
    value: of(own),
    usual: usualOf(days, own.day, of),
  });
  const slowest = own.p90_taxi_out_min === null ? undefined : `9 in 10 within ${wholeMinutes(own.p90_taxi_out_min)}`;
  return [
    {
      label: 'Left on time',
      ...against(leftOnTime),
      format: percent,
      better: 'higher',
      href: behind({ sort: '-departure_delay_min' }),
    },
    {
      label: 'Cancelled',
      ...against(cancelledShare),
      format: percent,
      better: 'lower',
      remark: counted(own.cancelled, 'flight'),
      href: behind(CANCELLED),
    },
    {
      label: 'Median taxi-out',
      ...against((row) => row.median_taxi_out_min),
      format: wholeMinutes,
      remark: slowest,
      href: behind({ sort: '-taxi_out_min' }),
    },
    {
      label: own.is_final ? 'Flights' : 'Flights so far (provisional)',
      ...against((row) => row.flights),
      format: count,
      remark: `${count(own.aircraft)} aircraft`,
      href: behind(),
    },
  ];
}

function Airport({ airport, day }: { airport: string; day: string }): VNode {
  return (
    <Loaded asked={useApi('flights/airport', { airport, day })}>
      {({ days, routes, spells }) => {
        const own = days.find((one) => one.day === day);
        return (
          <>
            <Card>
              {own ? (
                <Figures figures={figuresOf(days, own)} />
              ) : (
                <Empty text={`No flight from ${airport} on ${longDay(day)}.`} />
              )}
            </Card>
            {days.length > 0 && (
              <>
                <Card title="Day by day" width={7}>
                  <PunctualityByDay days={days} day={day} label="Left on time" shareOf={leftOnTime} />
                </Card>
                <Card title="Disruptions" width={5}>
                  {spells.length === 0 ? (
                    <Empty text="None within four weeks of this day." />
                  ) : (
                    <>
                      <Summary text="Within four weeks of this day, worst first. Late is an hour or more." />
                      <Disruptions spells={spells} />
                    </>
                  )}
                </Card>
                <TaxiOut days={days} day={day} />
                <CausesOfFlights
                  rows={{ table: 'on_time_by_origin', ...whereOf({ airport, day }) }}
                  of={`the day's flights from ${airport}`}
                />
                <Routes routes={routes} day={day} />
              </>
            )}
          </>
        );
      }}
    </Loaded>
  );
}

function TaxiOut({ days, day }: { days: readonly OriginDay[]; day: string }): VNode {
  const { categories, valuesOf } = byDay(days, day);
  return (
    <Card title="From the gate to the air" width={8}>
      {days.every((row) => row.median_taxi_out_min === null) ? (
        <Empty text="The input has no taxi times." />
      ) : (
        <BarChart
          name="taxi-out times"
          by="Day"
          summary="Minutes from leaving the gate to taking off."
          categories={categories}
          series={[
            { name: 'Median', colour: 'series-1', values: valuesOf((row) => row.median_taxi_out_min) },
            { name: '9 in 10 within', colour: 'series-2', values: valuesOf((row) => row.p90_taxi_out_min) },
          ]}
          format={wholeMinutes}
          unit=" min"
          isSideBySide
        />
      )}
    </Card>
  );
}
