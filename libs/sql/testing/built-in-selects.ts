/** The built-in aggregates as SELECTs, by table. Only `word_counts_daily` has none, as a line counts in many rows. */

const DEPARTED = "FILTER (WHERE kind = 'DEPARTURE')";
const ARRIVED = "FILTER (WHERE kind = 'ARRIVAL')";
const FLIGHTS = "count(*) FILTER (WHERE kind <> 'ARRIVAL') AS flights";
const ON_TIME = "count(*) FILTER (WHERE kind = 'ARRIVAL' AND delay_min < 15) AS on_time";
const CANCELLED = "count(*) FILTER (WHERE kind = 'CANCELLATION')";
const CAUSES = ['carrier', 'weather', 'nas', 'security', 'late_aircraft'];

export const BUILT_IN_SELECTS = {
  flight_state_daily: `
    SELECT CASE kind WHEN 'ARRIVAL' THEN destination_state ELSE origin_state END AS state, day,
      count(*) ${DEPARTED} AS departures, coalesce(sum(greatest(delay_min, 0)) ${DEPARTED}, 0) AS departure_delay_min,
      count(*) ${ARRIVED} AS arrivals, coalesce(sum(greatest(delay_min, 0)) ${ARRIVED}, 0) AS arrival_delay_min,
      ${CANCELLED} AS cancellations
    FROM flight_events GROUP BY ALL`,
  flight_delay_daily: `
    SELECT day, isodow(flight_date) AS weekday,
      CASE WHEN year_built IS NULL THEN 'unknown' WHEN year(flight_date) - year_built <= 10 THEN 'new'
        WHEN year(flight_date) - year_built <= 20 THEN 'standard' ELSE 'old' END AS plane_age,
      count(*) AS flights, sum(delay_min - departure_delay_min) AS elapsed_delay_min, sum(delay_min) AS arrival_delay_min
    FROM flight_events WHERE kind = 'ARRIVAL' AND departure_delay_min IS NOT NULL GROUP BY ALL`,
  on_time_by_airline: `
    SELECT coalesce(airline, 'unknown') AS airline, flight_date AS day, ${FLIGHTS}, ${ON_TIME},
      count(*) FILTER (WHERE kind = 'ARRIVAL' AND delay_min >= 15) AS late, ${CANCELLED} AS cancelled,
      count(*) FILTER (WHERE kind = 'DEPARTURE' AND diverted) AS diverted,
      ${CAUSES.map((cause) => `sum(${cause}_delay_min) ${ARRIVED} AS ${cause}_delay_min`).join(', ')}
    FROM flight_events GROUP BY ALL`,
  on_time_by_origin: `
    SELECT origin AS airport, flight_date AS day, count(*) AS flights,
      count(*) FILTER (WHERE delay_min < 15) AS left_on_time, ${CANCELLED} AS cancelled,
      quantile_disc(taxi_out_min, 0.5) ${DEPARTED} AS median_taxi_out_min,
      quantile_disc(taxi_out_min, 0.9) ${DEPARTED} AS p90_taxi_out_min,
      count(DISTINCT tail_number) ${DEPARTED} AS aircraft
    FROM flight_events WHERE kind <> 'ARRIVAL' GROUP BY ALL`,
  on_time_by_route: `
    SELECT origin, destination, coalesce(airline, 'unknown') AS airline, strftime(flight_date, '%Y-%m') AS month,
      ${FLIGHTS}, ${ON_TIME}, ${CANCELLED} AS cancelled,
      quantile_disc(delay_min, 0.5) ${ARRIVED} AS median_delay_min,
      quantile_disc(delay_min, 0.9) ${ARRIVED} AS p90_delay_min
    FROM flight_events GROUP BY ALL`,
  taxi_borough_daily: `
    SELECT borough, day, count_if(kind = 'START') AS departures, count_if(kind = 'END') AS arrivals,
      sum(if(kind = 'START', passengers, 0)) AS passengers_departed,
      sum(if(kind = 'END', passengers, 0)) AS passengers_arrived
    FROM taxi_events GROUP BY ALL`,
  jfk_terminal_hourly: `
    SELECT date_trunc('hour', time) AS hour_start,
      CASE floor((longitude + 74.05) / 0.0014) + 250 * floor((41 - latitude) / 0.00125)
        WHEN 71436 THEN 1 WHEN 71688 THEN 2 WHEN 71191 THEN 3 WHEN 70945 THEN 4 WHEN 70190 THEN 5 WHEN 70686 THEN 6
      END AS terminal,
      hour(hour_start AT TIME ZONE 'America/New_York') AS local_hour, count(*) AS visits
    FROM taxi_events WHERE terminal IS NOT NULL AND longitude >= -74.05 AND longitude < -73.7
    GROUP BY hour_start, terminal`,
  taxi_zone_daily: `
    SELECT pickup_borough AS borough, coalesce(pickup_zone, 0) AS zone, pickup_day AS day, count(*) AS trips,
      sum(miles) AS miles, sum(fare) AS fare, sum(tip) AS tip, sum(total) AS total,
      quantile_disc(minutes, 0.5) AS median_minutes
    FROM trips WHERE pickup_time IS NOT NULL GROUP BY ALL`,
  taxi_flows: `
    SELECT pickup_borough AS from_borough, dropoff_borough AS to_borough, pickup_day AS day,
      count(*) AS trips, sum(passengers) AS passengers
    FROM trips WHERE pickup_time IS NOT NULL GROUP BY ALL`,
};
