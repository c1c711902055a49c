package taxiway.peers.streams;

import java.util.ArrayList;
import java.util.List;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.state.KeyValueStore;
import taxiway.peers.work.Settings;
import taxiway.peers.work.Shard;

/** Runs a shard on the heap, and saves it to a store with a changelog once in each transaction. */
final class ShardProcessor implements Processor<Integer, byte[], Integer, byte[]> {
  static final String HOOK = "shard-commit";
  static final String STORE = "open-windows";

  private final Settings settings;
  private ProcessorContext<Integer, byte[]> context;
  private KeyValueStore<Integer, byte[]> store;
  private Shard shard;
  private int savedChunks;

  ShardProcessor(Settings settings) {
    this.settings = settings;
  }

  @Override
  public void init(ProcessorContext<Integer, byte[]> context) {
    this.context = context;
    store = context.getStateStore(STORE);
    List<byte[]> saved = new ArrayList<>();
    try (var entries = store.all()) {
      entries.forEachRemaining(entry -> saved.add(entry.value));
    }
    savedChunks = saved.size();
    shard = new Shard(settings, saved);
    CommitHook.register(context, HOOK, this::save);
  }

  @Override
  public void process(Record<Integer, byte[]> record) {
    shard.accept(record.value(), anomaly -> context.forward(new Record<>(null, anomaly, record.timestamp())));
    if (shard.hasEnded()) context.commit();
  }

  @Override
  public void close() {
    if (shard != null) shard.close();
  }

  private void save() {
    List<byte[]> chunks = shard.save();
    for (int at = 0; at < chunks.size(); at++) store.put(at, chunks.get(at));
    for (int at = chunks.size(); at < savedChunks; at++) store.delete(at);
    savedChunks = chunks.size();
  }
}
