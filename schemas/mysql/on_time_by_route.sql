-- Punctuality and signed arrival delays by route, airline and month of the flight's date.
-- On MariaDB the collation is utf8mb4_nopad_bin.
CREATE TABLE `on_time_by_route` (
  `origin` VARCHAR(64) NOT NULL,
  `destination` VARCHAR(64) NOT NULL,
  `airline` VARCHAR(64) NOT NULL,
  `month` VARCHAR(64) NOT NULL,
  `flights` BIGINT NOT NULL,
  `on_time` BIGINT NOT NULL,
  `cancelled` BIGINT NOT NULL,
  `median_delay_min` BIGINT NULL,
  `p90_delay_min` BIGINT NULL,
  `revision` BIGINT NOT NULL,
  `is_final` BOOLEAN NOT NULL,
  PRIMARY KEY (`origin`, `destination`, `airline`, `month`)
) ENGINE = InnoDB CHARACTER SET utf8mb4 COLLATE utf8mb4_0900_bin COMMENT = 'taxiway version 1';
