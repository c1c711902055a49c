-- How often an airport is an inner stop of a cascade.
CREATE OR REPLACE SQL SECURITY INVOKER VIEW `cascade_airports` AS
SELECT `year` AS `year`, `airport` AS `airport`, COUNT(*) AS `cascades`
FROM `cascade_stops`
GROUP BY `year`, `airport`;
