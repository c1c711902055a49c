import { nameOf, partitionsOf } from '../../../libs/kafka/cluster.ts';

export function ownedBy(replica) {
  return replica.logged('joined the group')?.partitions ?? [];
}

/** The running processes of one service. */
export class Replicas {
  all = [];
  #scene;
  #service;
  #partitions;

  constructor(scene, service) {
    this.#scene = scene;
    this.#service = service;
    this.#partitions = scene.topology.inputsOf(service).flatMap(partitionsOf).map(nameOf);
  }

  add() {
    const replica = this.#scene.launch(this.#service, ['service', this.#service]);
    this.all.push(replica);
    return replica;
  }

  remove(replica, signal) {
    this.all = this.all.filter((other) => other !== replica);
    return replica.end(signal);
  }

  /** Every replica works, and each partition has one owner. */
  untilSettled() {
    return this.#scene.until(`${this.#service} has settled`, async () => {
      const shares = await this.#workingShares(this.all);
      return (
        shares.every(({ length }) => length > 0) && shares.flat().sort().join() === this.#partitions.toSorted().join()
      );
    });
  }

  /** Every partition works, without the help of `absent`. A replica is ready once its tasks have restored and committed. */
  untilTakenOver(absent) {
    return this.#scene.until(`${this.#service} has taken over`, async () => {
      const shares = await this.#workingShares(this.all.filter((replica) => replica !== absent));
      return new Set(shares.flat()).size === this.#partitions.length;
    });
  }

  #workingShares(replicas) {
    return Promise.all(
      replicas.map(async (replica) => {
        // In this order, or readiness might speak of an earlier share.
        const share = ownedBy(replica);
        return (await replica.isReady()) ? share : [];
      }),
    );
  }
}
