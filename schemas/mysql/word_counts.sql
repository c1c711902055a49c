-- How often each word occurs in all that was sent.
CREATE OR REPLACE SQL SECURITY INVOKER VIEW `word_counts` AS
SELECT `word` AS `word`, CAST(SUM(`count`) AS SIGNED) AS `count`
FROM `word_counts_daily`
GROUP BY `word`;
