-- Percentages of scheduled flights on time and cancelled, by month and airline.
CREATE OR REPLACE SQL SECURITY INVOKER VIEW `on_time_monthly_by_airline` AS
SELECT DATE_FORMAT(`day`, '%Y-%m') AS `month`, `airline` AS `airline`, CAST(SUM(`flights`) AS SIGNED) AS `flights`, ROUND(CAST(SUM(`on_time`) * 100 AS DECIMAL(40, 12)) / NULLIF(SUM(`flights`), 0), 2) AS `on_time_pct`, ROUND(CAST(SUM(`cancelled`) * 100 AS DECIMAL(40, 12)) / NULLIF(SUM(`flights`), 0), 2) AS `cancelled_pct`
FROM `on_time_by_airline`
GROUP BY DATE_FORMAT(`day`, '%Y-%m'), `airline`;
