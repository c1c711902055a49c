-- Average delays by weekday of the scheduled departure; 1 is Monday.
CREATE OR REPLACE SQL SECURITY INVOKER VIEW `delay_by_weekday` AS
SELECT `weekday` AS `weekday`, CAST(SUM(`flights`) AS SIGNED) AS `flights`, ROUND(CAST(SUM(`elapsed_delay_min`) AS DECIMAL(40, 12)) / NULLIF(SUM(`flights`), 0), 2) AS `avg_elapsed_delay_min`, ROUND(CAST(SUM(`arrival_delay_min`) AS DECIMAL(40, 12)) / NULLIF(SUM(`flights`), 0), 2) AS `avg_arrival_delay_min`
FROM `flight_delay_daily`
GROUP BY `weekday`;
