package taxiway.peers.work;

import java.util.function.ObjIntConsumer;
import org.apache.avro.util.Utf8;
import taxiway.FlightEvent;
import taxiway.FlightEventKind;
import taxiway.MarkType;
import taxiway.peers.work.Airports.Airport;

/** Before the shuffle: enriches events and folds them into one set of partial results for each shard. */
public final class Combiner {
  private static final long MINUTE_MS = 60_000;

  private final EventReader reader = new EventReader();
  private final Airports airports;
  private final int inputPartitions;
  private final ObjIntConsumer<byte[]> sendToShard;
  private final Partials[] shards;
  private boolean hasUnsent;
  private boolean hasEnded;

  public Combiner(Settings settings, ObjIntConsumer<byte[]> sendToShard) {
    airports = new Airports(settings.airportsCsv);
    inputPartitions = settings.inputPartitions;
    this.sendToShard = sendToShard;
    shards = new Partials[settings.parallelism];
    startAfresh();
  }

  public void accept(int partition, byte[] value) {
    FlightEvent event = reader.read(value);
    hasUnsent = true;
    if (event.getKind() != FlightEventKind.MARK) {
      add(event);
      return;
    }
    MarkType type = event.getMark().getType();
    if (type == MarkType.REFERENCE) return;
    hasEnded = type == MarkType.END;
    for (Partials shard : shards) shard.clocksMs[partition] = hasEnded ? Long.MAX_VALUE : event.getTime();
    flush();
  }

  /** Whether the last mark ended its partition. */
  public boolean hasEnded() {
    return hasEnded;
  }

  /** The engine must call this before each commit or checkpoint, as a combiner saves no state. */
  public void flush() {
    if (!hasUnsent) return;
    for (int shard = 0; shard < shards.length; shard++) {
      for (byte[] chunk : shards[shard].toChunks()) sendToShard.accept(chunk, shard);
    }
    startAfresh();
  }

  private void startAfresh() {
    for (int shard = 0; shard < shards.length; shard++) shards[shard] = new Partials(airports, inputPartitions);
    hasUnsent = false;
  }

  private void add(FlightEvent event) {
    Airport origin = airports.find(event.getOrigin());
    Airport destination = airports.find(event.getDestination());
    long timeMs = event.getTime();
    boolean isArrival = event.getKind() == FlightEventKind.ARRIVAL;
    Airport place = isArrival ? destination : origin;
    long[] figures = shards[place.state().index() % shards.length].figures(place.state(), place.zone().dayOf(timeMs));
    if (event.getKind() == FlightEventKind.CANCELLATION) {
      figures[DayTotals.CANCELLATIONS]++;
      return;
    }
    long delayMin = (timeMs - (isArrival ? event.getScheduledArrival() : event.getScheduledDeparture())) / MINUTE_MS;
    figures[isArrival ? DayTotals.ARRIVALS : DayTotals.DEPARTURES]++;
    figures[isArrival ? DayTotals.ARRIVAL_DELAY_MIN : DayTotals.DEPARTURE_DELAY_MIN] += Math.max(0, delayMin);

    int pane = (int) Math.floorDiv(timeMs, SurgeRule.PANE_MS);
    int tag = SurgeRule.tag(destination.index(), pane, event.getScheduledArrival());
    if (tag != 0) shards[destination.index() % shards.length].pane(pane).add(flightHash(event, origin), tag);
  }

  /** Flights are only compared within one destination, so it need not be hashed. */
  private static long flightHash(FlightEvent event, Airport origin) {
    long hash = mix(mix(0, event.getScheduledDeparture()), origin.index());
    return mixText(mixText(hash, (Utf8) event.getFlight()), (Utf8) event.getTailNumber());
  }

  private static long mixText(long hash, Utf8 text) {
    byte[] bytes = text.getBytes();
    int length = text.getByteLength();
    for (int at = 0; at < length; at++) hash = mix(hash, bytes[at]);
    return mix(hash, length);
  }

  private static long mix(long hash, long value) {
    return Long.rotateLeft((hash ^ value) * 0x9e3779b97f4a7c15L, 29);
  }
}
