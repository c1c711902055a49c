package taxiway.peers.work;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.avro.io.BinaryDecoder;
import org.apache.avro.io.DecoderFactory;
import org.apache.avro.specific.SpecificDatumReader;
import taxiway.FlightEvent;

/** Decodes values in the Confluent wire format into one reused event. */
final class EventReader {
  private static final int HEADER_BYTES = 5;
  private static final AtomicBoolean ANY_READ = new AtomicBoolean();

  private final SpecificDatumReader<FlightEvent> reader = new SpecificDatumReader<>(FlightEvent.class);
  private final FlightEvent event = new FlightEvent();
  private BinaryDecoder decoder;

  FlightEvent read(byte[] value) {
    if (decoder == null && !ANY_READ.getAndSet(true)) System.out.println("first-record " + System.currentTimeMillis());
    decoder = DecoderFactory.get().binaryDecoder(value, HEADER_BYTES, value.length - HEADER_BYTES, decoder);
    try {
      return reader.read(event, decoder);
    } catch (IOException cause) {
      throw new UncheckedIOException("A record is no FlightEvent", cause);
    }
  }
}
