package taxiway.peers.work;

import java.nio.ByteBuffer;
import java.util.Arrays;

/** The flights seen to depart or arrive in ten minutes: for each its hash, and a tag from {@link SurgeRule}. */
final class Pane {
  static final int SIGHTING_BYTES = Long.BYTES + Integer.BYTES;

  final int index;
  long[] flights = new long[64];
  int[] tags = new int[64];
  int size;

  Pane(int index) {
    this.index = index;
  }

  void add(long flight, int tag) {
    reserve(1);
    flights[size] = flight;
    tags[size++] = tag;
  }

  void read(ByteBuffer in, int count) {
    reserve(count);
    in.asLongBuffer().get(flights, size, count);
    in.position(in.position() + count * Long.BYTES).asIntBuffer().get(tags, size, count);
    in.position(in.position() + count * Integer.BYTES);
    size += count;
  }

  void write(ByteBuffer out, int from, int count) {
    out.asLongBuffer().put(flights, from, count);
    out.position(out.position() + count * Long.BYTES).asIntBuffer().put(tags, from, count);
    out.position(out.position() + count * Integer.BYTES);
  }

  private void reserve(int more) {
    if (size + more <= tags.length) return;
    int capacity = Math.max(size + more, 2 * tags.length);
    flights = Arrays.copyOf(flights, capacity);
    tags = Arrays.copyOf(tags, capacity);
  }
}
