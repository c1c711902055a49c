import type { VNode } from 'preact';
import type { DayAnswers } from '../../api/day-answers.ts';
import { count, counted, percent, wholeMinutes } from '../format.ts';
import { useApi } from '../frame/api.ts';
import { DayView } from '../frame/heading.tsx';
import { useNames } from '../frame/names.ts';
import { CANCELLED, toAirline, toAirport, toEvents } from '../links.ts';
import { Card, Empty, Loaded, Signed, Summary } from '../parts/card.tsx';
import { DataTable } from '../parts/data-table.tsx';
import { Figures } from '../parts/figures.tsx';
import { OwnFindings } from '../parts/own-findings.tsx';
import {
  CausesOfDelay,
  cancelledShare,
  NOT_COUNTED,
  onTimeShare,
  outcomeFigures,
  PunctualityByDay,
} from '../parts/punctuality.tsx';
import { Disruptions } from '../parts/spells.tsx';
import { TroubleMap } from '../parts/trouble-map.tsx';
import { share } from '../statistics.ts';

type Day = DayAnswers['flights/day'];

export function Overview(): VNode {
  return (
    <DayView of="flights" title="US flights">
      {(day) => <OneDay day={day} />}
    </DayView>
  );
}

function OneDay({ day }: { day: string }): VNode {
  const asked = useApi('flights/day', { day });
  return (
    <Loaded asked={asked}>
      {(answer) => {
        const own = answer.days.find((one) => one.day === day);
        return (
          <>
            <Card>{own ? <Figures figures={outcomeFigures(answer.days, own)} /> : <Empty text={NOT_COUNTED} />}</Card>
            <Trouble spells={answer.spells} isCounted={own !== undefined} />
            <TroubleMap {...answer} />
            <OwnFindings day={day} />
            {own && (
              <>
                <Card title="Day by day" width={8}>
                  <PunctualityByDay days={answer.days} day={day} label="On time" shareOf={onTimeShare} />
                </Card>
                <Card title="Causes of delay" width={4}>
                  <CausesOfDelay
                    rows={[own]}
                    of="the day's flights"
                    behind={(choices) => toEvents('on_time_by_airline', { day }, choices)}
                  />
                </Card>
                <Airlines {...answer} />
                <Airports {...answer} />
              </>
            )}
          </>
        );
      }}
    </Loaded>
  );
}

function Trouble({ spells, isCounted }: Pick<Day, 'spells'> & { isCounted: boolean }): VNode {
  const isOff = useApi('history').answer?.settings.some(({ jobsOff }) => jobsOff.includes('flight-disruptions'));
  if (spells.length === 0 && (isOff || !isCounted)) {
    return (
      <Card title="Disruptions" width={5}>
        <Empty text={isOff ? 'Nobody is looking for them: the job flight-disruptions is off.' : 'None is known.'} />
      </Card>
    );
  }
  const airports = new Set(spells.map(({ airport }) => airport));
  return (
    <Card
      title={airports.size > 0 ? `${counted(airports.size, 'airport')} disrupted` : 'No airport disrupted'}
      width={5}
    >
      {spells.length === 0 ? (
        <Empty text="An airport is disrupted when, for three hours, most of its flights are cancelled or leave an hour late." />
      ) : (
        <>
          <Summary text="Worst first, in local time. Late is an hour or more." />
          <Disruptions spells={spells} isNamed />
        </>
      )}
    </Card>
  );
}

function Airlines({ airlines }: Day): VNode {
  const names = useNames();
  const behind = ({ airline, day }: Day['airlines'][number], choices = {}): string =>
    toEvents('on_time_by_airline', { airline, day }, choices);
  return (
    <Card title="Airlines" width={6}>
      <DataTable
        name="airlines"
        rows={airlines}
        sort="on_time"
        columns={[
          {
            label: 'Airline',
            of: (row) => row.airline,
            show: ({ airline }) => <Signed code={airline} name={names.airline(airline)} href={toAirline(airline)} />,
          },
          { label: 'Flights', of: (row) => row.flights, format: count, href: behind },
          { label: 'On time', of: onTimeShare, format: percent },
          { label: 'Cancelled', of: cancelledShare, format: percent, href: (row) => behind(row, CANCELLED) },
        ]}
      />
    </Card>
  );
}

function Airports({ airports }: Day): VNode {
  const names = useNames();
  const behind = ({ airport, day }: Day['airports'][number], choices = {}): string =>
    toEvents('on_time_by_origin', { airport, day }, choices);
  return (
    <Card title="Airports" width={6}>
      <DataTable
        name="airports"
        rows={airports}
        sort="-flights"
        columns={[
          {
            label: 'Airport',
            of: (row) => row.airport,
            show: ({ airport }) => <Signed code={airport} name={names.town(airport)} href={toAirport(airport)} />,
          },
          { label: 'Flights', of: (row) => row.flights, format: count, href: behind },
          { label: 'Left on time', of: (row) => share(row.left_on_time, row.flights), format: percent },
          { label: 'Cancelled', of: cancelledShare, format: percent, href: (row) => behind(row, CANCELLED) },
          { label: 'Median taxi-out', of: (row) => row.median_taxi_out_min, format: wholeMinutes },
        ]}
      />
    </Card>
  );
}
