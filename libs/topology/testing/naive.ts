/** The rules as they are written down, over whole lists. It shares no code with the jobs. */

const MINUTE = 60_000;
const HOUR = 60 * MINUTE;

export const AIRPORTS = {
  JFK: ['NY', 'America/New_York'],
  LGA: ['NY', 'America/New_York'],
  DFW: ['TX', 'America/Chicago'],
  ELP: ['TX', 'America/Denver'],
  GUM: ['GU', 'Pacific/Guam'],
};

const formats = new Map();

export function localDay(time, timeZone) {
  if (!formats.has(timeZone)) formats.set(timeZone, new Intl.DateTimeFormat('sv-SE', { timeZone }));
  return Date.parse(formats.get(timeZone).format(time)) / (24 * HOUR);
}

function tally(rows, key, amounts) {
  const row = rows.get(JSON.stringify(key)) ?? { ...key };
  for (const [name, amount] of Object.entries(amounts)) row[name] = (row[name] ?? 0) + amount;
  rows.set(JSON.stringify(key), row);
}

function stepsAround(times, marginMs, stepMs) {
  const steps = [];
  for (
    let step = Math.floor((Math.min(...times) - marginMs) / stepMs) * stepMs;
    step < Math.max(...times) + marginMs;
    step += stepMs
  )
    steps.push(step);
  return steps;
}

/** A flight has `departed` and `arrived`, each null if it did not. */
export function stateDaily(flights) {
  const rows = new Map();
  const zero = { departures: 0, departure_delay_min: 0, arrivals: 0, arrival_delay_min: 0, cancellations: 0 };
  const add = (airport, time, amounts) =>
    tally(rows, { state: AIRPORTS[airport][0], day: localDay(time, AIRPORTS[airport][1]) }, { ...zero, ...amounts });
  for (const { origin, destination, scheduledDeparture, scheduledArrival, departed, arrived } of flights) {
    if (departed === null) add(origin, scheduledDeparture, { cancellations: 1 });
    else
      add(origin, departed, {
        departures: 1,
        departure_delay_min: Math.max(departed - scheduledDeparture, 0) / MINUTE,
      });
    if (arrived !== null)
      add(destination, arrived, { arrivals: 1, arrival_delay_min: Math.max(arrived - scheduledArrival, 0) / MINUTE });
  }
  return [...rows.values()];
}

export function flightAnomalies(flights, windowMin, planes) {
  const rows = [];
  const length = windowMin * MINUTE;
  for (const airport of Object.keys(AIRPORTS)) {
    const bound = flights.filter((flight) => flight.destination === airport && flight.departed !== null);
    const report = (rule, start, heading, arriving) => {
      if (arriving.length >= planes)
        rows.push({
          rule,
          airport,
          window_start: start,
          window_end: start + length,
          arriving: arriving.length,
          heading: heading.length,
        });
    };
    for (const step of stepsAround(
      bound.flatMap(({ departed, arrived }) => [departed, arrived ?? departed]),
      24 * HOUR + length,
      10 * MINUTE,
    )) {
      const notice = step + 30 * MINUTE;
      const inAir = bound.filter(
        ({ departed, arrived, scheduledDeparture, scheduledArrival }) =>
          departed < step &&
          !(arrived !== null && arrived < step) &&
          step <= departed + scheduledArrival - scheduledDeparture + 3 * HOUR,
      );
      report(
        'forecast',
        notice,
        inAir,
        inAir.filter(({ scheduledArrival }) => scheduledArrival >= notice && scheduledArrival < notice + length),
      );
      const isInside = (time) => time !== null && time >= step && time < step + length;
      const moved = bound.filter(
        ({ departed, arrived, scheduledArrival }) =>
          (isInside(departed) || isInside(arrived)) && scheduledArrival >= notice,
      );
      report(
        'surge',
        step,
        moved,
        moved.filter(({ scheduledArrival }) => scheduledArrival <= step + length),
      );
    }
  }
  return rows;
}

export function cascades(flights) {
  const rows = [];
  const delayOf = (leg) => (leg.arrived - leg.scheduledArrival) / MINUTE;
  for (const tail of new Set(flights.map(({ tailNumber }) => tailNumber.toUpperCase()))) {
    if (tail === '' || tail === '000' || tail === 'UNKNOWN') continue;
    const legs = flights
      .filter((flight) => flight.tailNumber.toUpperCase() === tail && flight.arrived !== null)
      .sort(
        (a, b) =>
          a.arrived - b.arrived ||
          a.departed - b.departed ||
          a.origin.localeCompare(b.origin) ||
          a.destination.localeCompare(b.destination) ||
          delayOf(a) - delayOf(b),
      );
    const follows = (a, b) =>
      delayOf(a) >= 15 &&
      delayOf(b) >= 15 &&
      b.origin === a.destination &&
      b.departed >= a.arrived &&
      b.departed <= a.arrived + 6 * HOUR &&
      b.arrived <= a.arrived + 24 * HOUR;
    for (let first = 0, last = 0; first < legs.length; first = ++last) {
      while (last + 1 < legs.length && follows(legs[last], legs[last + 1])) last++;
      const run = legs.slice(first, last + 1);
      if (run.length < 2) continue;
      const route = [run[0].origin, ...run.map((leg) => leg.destination)].join(' ');
      rows.push({
        tail_number: tail,
        started_at: run[0].departed,
        legs: run.length,
        route,
        delays_min: run.map(delayOf).join(' '),
      });
    }
  }
  return rows;
}

export function cascadeStops(cascadeRows) {
  return cascadeRows.flatMap(({ tail_number, started_at, route }) =>
    route
      .split(' ')
      .slice(1, -1)
      .map((airport, index) => ({
        tail_number,
        started_at,
        stop: index + 1,
        year: new Date(started_at).getUTCFullYear(),
        airport,
      })),
  );
}

/** Without a table of planes. */
export function delayDaily(flights) {
  const rows = new Map();
  for (const { origin, destination, scheduledDeparture, scheduledArrival, departed, arrived } of flights) {
    if (arrived === null) continue;
    const weekday = ((localDay(scheduledDeparture, AIRPORTS[origin][1]) + 3) % 7) + 1;
    const late = (arrived - scheduledArrival) / MINUTE;
    const amounts = {
      flights: 1,
      elapsed_delay_min: late - (departed - scheduledDeparture) / MINUTE,
      arrival_delay_min: late,
    };
    tally(rows, { day: localDay(arrived, AIRPORTS[destination][1]), weekday, plane_age: 'unknown' }, amounts);
  }
  return [...rows.values()];
}

/** An event has `borough`, `time`, `kind` and `passengers`. */
export function boroughDaily(events) {
  const rows = new Map();
  for (const { borough, time, kind, passengers } of events) {
    const starts = Number(kind === 'START');
    const amounts = {
      departures: starts,
      arrivals: 1 - starts,
      passengers_departed: starts * passengers,
      passengers_arrived: (1 - starts) * passengers,
    };
    tally(rows, { borough, day: localDay(time, 'America/New_York') }, amounts);
  }
  return [...rows.values()];
}

export function taxiAnomalies(events, hours, people) {
  return [...new Set(events.map(({ borough }) => borough))].flatMap((borough) =>
    stepsAround(
      events.map(({ time }) => time),
      (hours + 1) * HOUR,
      HOUR,
    ).flatMap((start) => {
      const inside = events.filter(
        (event) => event.borough === borough && event.time >= start && event.time < start + hours * HOUR,
      );
      const sum = (kind) => inside.reduce((total, event) => total + (event.kind === kind ? event.passengers : 0), 0);
      const difference = sum('START') - sum('END');
      return difference >= people
        ? [
            {
              borough,
              window_start: start,
              passengers_departed: sum('START'),
              passengers_arrived: sum('END'),
              difference,
            },
          ]
        : [];
    }),
  );
}
