-- Two or more legs in a row on which one aircraft arrived late.
-- On MariaDB the collation is utf8mb4_nopad_bin.
CREATE TABLE `flight_cascades` (
  `tail_number` VARCHAR(64) NOT NULL,
  `started_at` DATETIME(3) NOT NULL,
  `feed` VARCHAR(64) NOT NULL,
  `legs` BIGINT NOT NULL,
  `route` MEDIUMTEXT NOT NULL,
  `delays_min` MEDIUMTEXT NOT NULL,
  PRIMARY KEY (`tail_number`, `started_at`, `feed`)
) ENGINE = InnoDB CHARACTER SET utf8mb4 COLLATE utf8mb4_0900_bin COMMENT = 'taxiway version 1';
