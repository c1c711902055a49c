-- A spell of hours in which a borough had twice its usual departures, or half of them. It needs three earlier weeks.
-- On MariaDB the collation is utf8mb4_nopad_bin.
CREATE TABLE `taxi_unusual` (
  `borough` VARCHAR(64) NOT NULL,
  `started_at` DATETIME(3) NOT NULL,
  `feed` VARCHAR(64) NOT NULL,
  `ended_at` DATETIME(3) NOT NULL,
  `hours` BIGINT NOT NULL,
  `departures` BIGINT NOT NULL,
  `usual` BIGINT NOT NULL,
  `is_open` BOOLEAN NOT NULL,
  `time_zone` MEDIUMTEXT NOT NULL,
  PRIMARY KEY (`borough`, `started_at`, `feed`)
) ENGINE = InnoDB CHARACTER SET utf8mb4 COLLATE utf8mb4_0900_bin COMMENT = 'taxiway version 1';
