/**
 * The benchmark's work, shared by both peers: daily totals by state, and the surge rule.
 *
 * <p>A {@link taxiway.peers.work.Combiner} enriches events and folds them into {@link taxiway.peers.work.Partials},
 * which cross the shuffle in a few large records and carry the input partitions' clocks. A {@link
 * taxiway.peers.work.Shard} merges them and closes windows. So neither engine pays for a shuffled record, a state
 * look-up or a timer per event, as it would with its own window operators. The engines supply the reading, the
 * shuffle, the durable state and the transactions.
 */
package taxiway.peers.work;
