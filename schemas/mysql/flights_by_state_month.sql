-- Departures plus arrivals, by month and state.
CREATE OR REPLACE SQL SECURITY INVOKER VIEW `flights_by_state_month` AS
SELECT DATE_FORMAT(`day`, '%Y-%m') AS `month`, `state` AS `state`, CAST(SUM(`departures` + `arrivals`) AS SIGNED) AS `flights`
FROM `flight_state_daily`
GROUP BY DATE_FORMAT(`day`, '%Y-%m'), `state`
HAVING CAST(SUM(`departures` + `arrivals`) AS SIGNED) > 0;
