package taxiway.peers.work;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Open totals and panes, with each input partition's clock. Both what is shuffled and what is saved as state. */
final class Partials {
  private static final byte TOTALS = 0;
  private static final byte PANE = 1;
  private static final byte CLOCKS = 2;
  /** Under Kafka's default limit for a record. */
  private static final int CHUNK_BYTES = 512 * 1024;
  private static final int PANE_HEADER_BYTES = 1 + 2 * Integer.BYTES;
  private static final int MAX_SIGHTINGS = (CHUNK_BYTES - PANE_HEADER_BYTES) / Pane.SIGHTING_BYTES;
  private static final ThreadLocal<ByteBuffer> SCRATCH =
      ThreadLocal.withInitial(() -> ByteBuffer.allocate(CHUNK_BYTES));

  final Map<Long, DayTotals> totals = new HashMap<>();
  final TreeMap<Integer, Pane> panes = new TreeMap<>();
  final long[] clocksMs;
  private final Airports airports;
  private final DayTotals[] lastTotalsByState;
  private Pane lastPane;

  Partials(Airports airports, int inputPartitions) {
    this.airports = airports;
    lastTotalsByState = new DayTotals[airports.states.size()];
    clocksMs = new long[inputPartitions];
    Arrays.fill(clocksMs, Long.MIN_VALUE);
  }

  long[] figures(Airports.State state, int day) {
    DayTotals row = lastTotalsByState[state.index()];
    if (row == null || row.day != day) {
      long key = (long) day * lastTotalsByState.length + state.index();
      row = totals.computeIfAbsent(key, absent -> new DayTotals(state, day));
      lastTotalsByState[state.index()] = row;
    }
    return row.figures;
  }

  Pane pane(int index) {
    if (lastPane == null || lastPane.index != index) lastPane = panes.computeIfAbsent(index, Pane::new);
    return lastPane;
  }

  /** The clocks come last, so whoever merges the chunks in order has the data before the clock that closes it. */
  List<byte[]> toChunks() {
    List<byte[]> chunks = new ArrayList<>();
    ByteBuffer out = SCRATCH.get();
    for (DayTotals row : totals.values()) {
      makeRoom(1 + 2 * Integer.BYTES + DayTotals.FIGURES * Long.BYTES, out, chunks);
      out.put(TOTALS).putInt(row.state).putInt(row.day);
      for (long figure : row.figures) out.putLong(figure);
    }
    for (Pane pane : panes.values()) {
      for (int from = 0; from < pane.size; from += MAX_SIGHTINGS) {
        int count = Math.min(pane.size - from, MAX_SIGHTINGS);
        makeRoom(PANE_HEADER_BYTES + count * Pane.SIGHTING_BYTES, out, chunks);
        pane.write(out.put(PANE).putInt(pane.index).putInt(count), from, count);
      }
    }
    makeRoom(1 + clocksMs.length * Long.BYTES, out, chunks);
    out.put(CLOCKS);
    for (long clockMs : clocksMs) out.putLong(clockMs);
    chunks.add(drain(out));
    return chunks;
  }

  void merge(byte[] chunk) {
    ByteBuffer in = ByteBuffer.wrap(chunk);
    while (in.hasRemaining()) {
      switch (in.get()) {
        case TOTALS -> {
          long[] figures = figures(airports.states.get(in.getInt()), in.getInt());
          for (int at = 0; at < figures.length; at++) figures[at] += in.getLong();
        }
        case PANE -> pane(in.getInt()).read(in, in.getInt());
        case CLOCKS -> {
          for (int at = 0; at < clocksMs.length; at++) clocksMs[at] = Math.max(clocksMs[at], in.getLong());
        }
        default -> throw new IllegalArgumentException("A chunk is corrupt before byte " + in.position());
      }
    }
  }

  private static void makeRoom(int bytes, ByteBuffer out, List<byte[]> chunks) {
    if (out.remaining() < bytes) chunks.add(drain(out));
  }

  private static byte[] drain(ByteBuffer out) {
    byte[] chunk = Arrays.copyOf(out.array(), out.position());
    out.clear();
    return chunk;
  }
}
