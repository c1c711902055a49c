package taxiway.peers.work;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;

/** A time zone that remembers the day it was last asked about. Not thread-safe. */
public final class Zone {
  private final ZoneId id;
  private int day;
  private long dayStartMs;
  private long dayEndMs;

  Zone(String name) {
    id = ZoneId.of(name);
  }

  /** The local calendar day, in days since 1970. */
  public int dayOf(long timeMs) {
    if (timeMs < dayStartMs || timeMs >= dayEndMs) {
      day = (int) LocalDate.ofInstant(Instant.ofEpochMilli(timeMs), id).toEpochDay();
      dayStartMs = endOfDayMs(day - 1);
      dayEndMs = endOfDayMs(day);
    }
    return day;
  }

  long endOfDayMs(int epochDay) {
    return LocalDate.ofEpochDay(epochDay + 1L).atStartOfDay(id).toInstant().toEpochMilli();
  }
}
