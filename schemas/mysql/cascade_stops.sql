-- An inner stop of a cascade: an airport that handed a delay on.
-- On MariaDB the collation is utf8mb4_nopad_bin.
CREATE TABLE `cascade_stops` (
  `tail_number` VARCHAR(64) NOT NULL,
  `started_at` DATETIME(3) NOT NULL,
  `feed` VARCHAR(64) NOT NULL,
  `stop` BIGINT NOT NULL,
  `year` BIGINT NOT NULL,
  `airport` MEDIUMTEXT NOT NULL,
  PRIMARY KEY (`tail_number`, `started_at`, `feed`, `stop`)
) ENGINE = InnoDB CHARACTER SET utf8mb4 COLLATE utf8mb4_0900_bin COMMENT = 'taxiway version 1';
