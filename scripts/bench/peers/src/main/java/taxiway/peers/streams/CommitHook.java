package taxiway.peers.streams;

import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.streams.processor.StateStore;
import org.apache.kafka.streams.processor.StateStoreContext;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.internals.InternalProcessorContext;
import org.apache.kafka.streams.processor.internals.ProcessorRecordContext;
import org.apache.kafka.streams.state.StoreBuilder;
import org.apache.kafka.streams.state.internals.AbstractStoreBuilder;
import org.apache.kafka.streams.state.internals.CacheFlushListener;
import org.apache.kafka.streams.state.internals.CachedStateStore;

/**
 * Lets a processor act inside the transaction just before it commits, so that it can work on plain objects between
 * commits. Kafka Streams tells only its caches of that moment; hence a store that holds nothing, and internal types.
 */
final class CommitHook implements StateStore, CachedStateStore<Void, Void> {
  private final String name;
  private Runnable action = () -> {};
  private boolean isOpen;

  private CommitHook(String name) {
    this.name = name;
  }

  static StoreBuilder<CommitHook> builder(String storeName) {
    return new AbstractStoreBuilder<Void, Void, CommitHook>(storeName, null, null, Time.SYSTEM) {
      @Override
      public CommitHook build() {
        return new CommitHook(storeName);
      }
    }.withLoggingDisabled();
  }

  /** Call it from a processor's {@code init}. The action may forward records and write to stores. */
  static void register(ProcessorContext<?, ?> processorContext, String storeName, Runnable action) {
    var context = (InternalProcessorContext<?, ?>) processorContext;
    var node = context.currentNode();
    CommitHook hook = context.getStateStore(storeName);
    hook.action = () -> {
      var previousNode = context.currentNode();
      var previousRecord = context.recordContext();
      context.setCurrentNode(node);
      context.setRecordContext(
          new ProcessorRecordContext(context.currentSystemTimeMs(), -1, -1, null, new RecordHeaders()));
      try {
        action.run();
      } finally {
        context.setCurrentNode(previousNode);
        context.setRecordContext(previousRecord);
      }
    };
  }

  @Override
  public void flushCache() {
    action.run();
  }

  @Override
  public void init(StateStoreContext context, StateStore root) {
    context.register(root, (key, value) -> {});
    isOpen = true;
  }

  @Override
  public void close() {
    isOpen = false;
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public boolean isOpen() {
    return isOpen;
  }

  @Override
  public boolean persistent() {
    return false;
  }

  @Override
  public boolean setFlushListener(CacheFlushListener<Void, Void> listener, boolean sendOldValues) {
    return false;
  }

  @Override
  public void flush() {}

  @Override
  public void clearCache() {}
}
