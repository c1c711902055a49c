-- Trips, distances and money by zone and New York day of the pick-up. The zone is 0 where a trip has no zone id.
-- On MariaDB the collation is utf8mb4_nopad_bin.
CREATE TABLE `taxi_zone_daily` (
  `borough` VARCHAR(64) NOT NULL,
  `zone` BIGINT NOT NULL,
  `day` DATE NOT NULL,
  `trips` BIGINT NOT NULL,
  `miles` DECIMAL(20, 2) NULL,
  `fare` DECIMAL(20, 2) NULL,
  `tip` DECIMAL(20, 2) NULL,
  `total` DECIMAL(20, 2) NULL,
  `median_minutes` BIGINT NULL,
  `revision` BIGINT NOT NULL,
  `is_final` BOOLEAN NOT NULL,
  PRIMARY KEY (`borough`, `zone`, `day`)
) ENGINE = InnoDB CHARACTER SET utf8mb4 COLLATE utf8mb4_0900_bin COMMENT = 'taxiway version 1';
