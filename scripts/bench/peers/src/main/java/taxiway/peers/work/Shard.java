package taxiway.peers.work;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.apache.avro.io.BinaryEncoder;
import org.apache.avro.io.EncoderFactory;
import org.apache.avro.specific.SpecificDatumWriter;
import taxiway.Surge;

/** After the shuffle: merges partial results, and writes each window once every input partition has passed it. */
public final class Shard implements AutoCloseable {
  private final Airports airports;
  private final Partials open;
  private final SurgeRule rule;
  private final ResultTables tables;
  private final SpecificDatumWriter<Surge> surgeWriter = new SpecificDatumWriter<>(Surge.class);
  private final ByteArrayOutputStream surgeBytes = new ByteArrayOutputStream();
  private final BinaryEncoder encoder = EncoderFactory.get().directBinaryEncoder(surgeBytes, null);
  private long clockMs;

  /** {@code saved} is what {@link #save} last returned, in any order. */
  public Shard(Settings settings, Iterable<byte[]> saved) {
    airports = new Airports(settings.airportsCsv);
    open = new Partials(airports, settings.inputPartitions);
    rule = new SurgeRule(airports);
    tables = new ResultTables(settings);
    saved.forEach(open::merge);
    clockMs = slowestClockMs();
  }

  public void accept(byte[] chunk, Consumer<byte[]> sendAnomaly) {
    open.merge(chunk);
    long previousMs = clockMs;
    clockMs = slowestClockMs();
    if (clockMs == previousMs) return;
    closeDays();
    for (Surge surge : closeWindows(previousMs)) {
      tables.add(surge);
      sendAnomaly.accept(encode(surge));
    }
    if (hasEnded()) tables.flush();
  }

  public boolean hasEnded() {
    return clockMs == Long.MAX_VALUE;
  }

  /** Writes the waiting rows first. After a crash they are written again with the same values. */
  public List<byte[]> save() {
    tables.flush();
    return open.toChunks();
  }

  @Override
  public void close() {
    tables.close();
  }

  private long slowestClockMs() {
    return Arrays.stream(open.clocksMs).min().orElseThrow();
  }

  private void closeDays() {
    for (var rows = open.totals.values().iterator(); rows.hasNext(); ) {
      DayTotals row = rows.next();
      if (row.endMs > clockMs) continue;
      tables.add(airports.states.get(row.state).code(), row);
      rows.remove();
    }
  }

  /** A pane goes with the last window that holds it, which is the one that it starts. */
  private List<Surge> closeWindows(long previousMs) {
    List<Surge> surges = new ArrayList<>();
    for (int window = Integer.MIN_VALUE; !open.panes.isEmpty(); window++) {
      window = Math.max(window, open.panes.firstKey() - SurgeRule.PANES + 1);
      long endMs = window * SurgeRule.PANE_MS + SurgeRule.WINDOW_MS;
      if (endMs > clockMs) break;
      if (endMs > previousMs) rule.check(window, open.panes.headMap(window + SurgeRule.PANES).values(), surges);
      open.panes.remove(window);
    }
    return surges;
  }

  private byte[] encode(Surge surge) {
    surgeBytes.reset();
    try {
      surgeWriter.write(surge, encoder);
    } catch (IOException cause) {
      throw new UncheckedIOException(cause);
    }
    return surgeBytes.toByteArray();
  }
}
