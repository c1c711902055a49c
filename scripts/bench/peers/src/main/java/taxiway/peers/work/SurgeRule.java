package taxiway.peers.work;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import taxiway.Surge;

/**
 * Counts the distinct flights bound for each airport in windows of 60 minutes, one starting with every pane.
 *
 * <p>A sighting lies in six windows. Its tag holds the airport and two sets of six bits, in which bit k says whether
 * it counts as heading, or as arriving, in the window that starts k panes before its own.
 */
final class SurgeRule {
  static final long PANE_MS = 10 * 60_000;
  static final int PANES = 6;
  static final long WINDOW_MS = PANES * PANE_MS;
  private static final long NOTICE_MS = 30 * 60_000;
  private static final int MIN_ARRIVING = 30;
  private static final int HEADING_BIT = 1;
  private static final int ARRIVING_BIT = 1 << PANES;
  private static final int AIRPORT_SHIFT = 2 * PANES;

  private final Airports airports;
  private final int[] sightingsByAirport;
  private long[] found = new long[256];

  SurgeRule(Airports airports) {
    this.airports = airports;
    sightingsByAirport = new int[airports.all.size()];
  }

  /** Zero if the sighting counts in no window. */
  static int tag(int airport, int pane, long scheduledArrivalMs) {
    int bits = 0;
    long aheadMs = scheduledArrivalMs - pane * PANE_MS;
    for (int back = 0; back < PANES; back++, aheadMs += PANE_MS) {
      if (aheadMs >= NOTICE_MS) bits |= (aheadMs <= WINDOW_MS ? HEADING_BIT | ARRIVING_BIT : HEADING_BIT) << back;
    }
    return bits == 0 ? 0 : airport << AIRPORT_SHIFT | bits;
  }

  /** Sightings are never fewer than flights, so only the few airports with enough of them need a distinct count. */
  void check(int window, Collection<Pane> panes, List<Surge> surges) {
    Arrays.fill(sightingsByAirport, 0);
    for (Pane pane : panes) {
      int bit = ARRIVING_BIT << (pane.index - window);
      for (int at = 0; at < pane.size; at++) {
        int tag = pane.tags[at];
        if ((tag & bit) != 0 && ++sightingsByAirport[tag >>> AIRPORT_SHIFT] == MIN_ARRIVING) {
          checkAirport(airports.all.get(tag >>> AIRPORT_SHIFT), window, panes, surges);
        }
      }
    }
  }

  private void checkAirport(Airports.Airport airport, int window, Collection<Pane> panes, List<Surge> surges) {
    int arriving = distinctFlights(airport.index(), ARRIVING_BIT, window, panes);
    if (arriving < MIN_ARRIVING) return;
    int heading = distinctFlights(airport.index(), HEADING_BIT, window, panes);
    long startMs = window * PANE_MS;
    long endMs = startMs + WINDOW_MS;
    String state = airport.state().code();
    surges.add(new Surge(airport.code(), startMs, endMs, airport.name(), airport.city(), state, arriving, heading));
  }

  private int distinctFlights(int airport, int firstBit, int window, Collection<Pane> panes) {
    int count = 0;
    for (Pane pane : panes) {
      if (found.length < count + pane.size) found = Arrays.copyOf(found, 2 * (count + pane.size));
      int bit = firstBit << (pane.index - window);
      for (int at = 0; at < pane.size; at++) {
        int tag = pane.tags[at];
        if (tag >>> AIRPORT_SHIFT == airport && (tag & bit) != 0) found[count++] = pane.flights[at];
      }
    }
    Arrays.sort(found, 0, count);
    int distinct = 0;
    for (int at = 0; at < count; at++) {
      if (at == 0 || found[at] != found[at - 1]) distinct++;
    }
    return distinct;
  }
}
