-- Flights by state and local day. Only positive delays are summed.
-- On MariaDB the collation is utf8mb4_nopad_bin.
CREATE TABLE `flight_state_daily` (
  `state` VARCHAR(64) NOT NULL,
  `day` DATE NOT NULL,
  `departures` BIGINT NOT NULL,
  `departure_delay_min` BIGINT NOT NULL,
  `arrivals` BIGINT NOT NULL,
  `arrival_delay_min` BIGINT NOT NULL,
  `cancellations` BIGINT NOT NULL,
  `revision` BIGINT NOT NULL,
  `is_final` BOOLEAN NOT NULL,
  PRIMARY KEY (`state`, `day`)
) ENGINE = InnoDB CHARACTER SET utf8mb4 COLLATE utf8mb4_0900_bin COMMENT = 'taxiway version 1';
