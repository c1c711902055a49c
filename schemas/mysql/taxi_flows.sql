-- Trips and passengers from borough to borough, by New York day of the pick-up.
-- On MariaDB the collation is utf8mb4_nopad_bin.
CREATE TABLE `taxi_flows` (
  `from_borough` VARCHAR(64) NOT NULL,
  `to_borough` VARCHAR(64) NOT NULL,
  `day` DATE NOT NULL,
  `trips` BIGINT NOT NULL,
  `passengers` BIGINT NOT NULL,
  `revision` BIGINT NOT NULL,
  `is_final` BOOLEAN NOT NULL,
  PRIMARY KEY (`from_borough`, `to_borough`, `day`)
) ENGINE = InnoDB CHARACTER SET utf8mb4 COLLATE utf8mb4_0900_bin COMMENT = 'taxiway version 1';
