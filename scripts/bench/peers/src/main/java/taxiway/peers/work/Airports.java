package taxiway.peers.work;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.avro.util.Utf8;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;

/** The reference table. Airports and states are numbered in the file's order, and travel as those numbers. */
public final class Airports {
  public record State(int index, String code, Set<Zone> zones) {
    long endOfDayMs(int day) {
      long latest = Long.MIN_VALUE;
      for (Zone zone : zones) latest = Math.max(latest, zone.endOfDayMs(day));
      return latest;
    }
  }

  public record Airport(int index, String code, String name, String city, State state, Zone zone) {}

  public final List<Airport> all = new ArrayList<>();
  final List<State> states = new ArrayList<>();
  private final Map<CharSequence, Airport> byCode = new HashMap<>();

  public Airports(String csvPath) {
    Map<String, Zone> zones = new HashMap<>();
    Map<String, State> statesByCode = new HashMap<>();
    try (var reader = Files.newBufferedReader(Path.of(csvPath))) {
      for (CSVRecord row : CSVFormat.RFC4180.builder().setHeader().get().parse(reader)) {
        Zone zone = zones.computeIfAbsent(row.get("time_zone"), Zone::new);
        State state = statesByCode.computeIfAbsent(row.get("state"), this::addState);
        state.zones().add(zone);
        Airport airport = new Airport(all.size(), row.get("iata"), row.get("name"), row.get("city"), state, zone);
        all.add(airport);
        byCode.put(new Utf8(airport.code()), airport);
      }
    } catch (IOException cause) {
      throw new UncheckedIOException("Cannot read the airports in " + csvPath, cause);
    }
  }

  /** By Avro's own Utf8, so that no String is made. */
  Airport find(CharSequence code) {
    Airport airport = byCode.get(code);
    if (airport == null) throw new IllegalArgumentException("The airports file lacks " + code);
    return airport;
  }

  private State addState(String code) {
    State state = new State(states.size(), code, new HashSet<>());
    states.add(state);
    return state;
  }
}
