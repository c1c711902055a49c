-- The JFK terminal with the most taxi visits in each hour; the lowest number on a tie.
CREATE OR REPLACE SQL SECURITY INVOKER VIEW `jfk_busiest_terminal` AS
SELECT `hour_start`, `terminal`, `local_hour`, `visits`
FROM (SELECT `hour_start`, `terminal`, `local_hour`, `visits`, ROW_NUMBER() OVER (PARTITION BY `hour_start` ORDER BY `visits` DESC, `terminal`) AS place
FROM `jfk_terminal_hourly`) AS ranked
WHERE place = 1;
