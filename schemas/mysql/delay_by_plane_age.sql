-- Average delays of new, standard (11 to 20 years) and old planes.
CREATE OR REPLACE SQL SECURITY INVOKER VIEW `delay_by_plane_age` AS
SELECT `plane_age` AS `plane_age`, CAST(SUM(`flights`) AS SIGNED) AS `flights`, ROUND(CAST(SUM(`elapsed_delay_min`) AS DECIMAL(40, 12)) / NULLIF(SUM(`flights`), 0), 2) AS `avg_elapsed_delay_min`, ROUND(CAST(SUM(`arrival_delay_min`) AS DECIMAL(40, 12)) / NULLIF(SUM(`flights`), 0), 2) AS `avg_arrival_delay_min`
FROM `flight_delay_daily`
GROUP BY `plane_age`;
