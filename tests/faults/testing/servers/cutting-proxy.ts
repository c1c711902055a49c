import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { LOOPBACK } from '../../../../infra/local-stack/ports.ts';

const API_KEYS = {
  Produce: 0,
  Fetch: 1,
  OffsetCommit: 8,
  Heartbeat: 12,
  InitProducerId: 22,
  AddPartitionsToTxn: 24,
  EndTxn: 26,
};
/** The transactional id, group or topic that a request is about comes within this many bytes. */
const NAMING_BYTES = 200;

/** Calls `onFrame` with each length-prefixed message of Kafka's protocol. */
function readFrames(socket, onFrame) {
  let pending = Buffer.alloc(0);
  socket.on('data', (data) => {
    pending = pending.length > 0 ? Buffer.concat([pending, data]) : data;
    while (pending.length >= 4 && pending.length >= 4 + pending.readInt32BE(0)) {
      const size = 4 + pending.readInt32BE(0);
      onFrame(pending.subarray(0, size));
      pending = pending.subarray(size);
    }
  });
}

/** Stands between the clients and the test's own brokers, and cuts a connection at a chosen request. */
export class CuttingProxy {
  /** How many answers each broker has given, by node id. */
  answers = new Map();
  #servers = [];
  #sockets = new Set();
  #traps = new Set();

  async listen(port, nodeId, brokerPort) {
    this.answers.set(nodeId, 0);
    const server = createServer({ noDelay: true }, (client) =>
      this.#relay(nodeId, client, connect({ host: LOOPBACK, port: brokerPort, noDelay: true })),
    );
    this.#servers.push(server);
    await once(server.listen(port, LOOPBACK), 'listening');
  }

  /**
   * The broker acts on the next such request, and its answer is lost with the connection. `options` may have `from`,
   * a client id; `sparing`, names that the request must not have; `skips`, how many pass first; and `onSprung`, which is called just before the cut.
   */
  loseAnswer(api, naming, options = {}) {
    return this.#trap({ ...options, api, naming, holdsRequest: false });
  }

  /** The client of the next such request is cut off. The broker gets it only when `deliver` is called. */
  holdRequest(api, naming, options = {}) {
    return this.#trap({ ...options, api, naming, holdsRequest: true });
  }

  disarm() {
    this.#traps.clear();
  }

  close() {
    for (const server of this.#servers) server.close();
    for (const socket of this.#sockets) socket.destroy();
  }

  #trap(options) {
    const trap = { skips: 0, ...options, hasSprung: false };
    this.#traps.add(trap);
    return trap;
  }

  #trapFor(frame) {
    const names = (name) => frame.subarray(0, NAMING_BYTES).includes(name);
    const trap = [...this.#traps].find(
      ({ api, naming, from = '', sparing = [] }) =>
        frame.readInt16BE(4) === API_KEYS[api] && names(naming) && names(from) && !sparing.some(names),
    );
    return trap && trap.skips-- <= 0 ? trap : undefined;
  }

  #relay(nodeId, client, broker) {
    const doomed = new Map();
    let isHolding = false;
    const spring = (trap) => {
      if (this.#traps.delete(trap)) trap.onSprung?.();
      trap.hasSprung = true;
      client.destroy();
    };
    for (const socket of [client, broker]) {
      this.#sockets.add(socket);
      socket.on('error', () => {}).on('close', () => this.#sockets.delete(socket));
    }
    client.on('close', () => {
      // The answer is lost just as well if the connection dies of something else first.
      for (const trap of doomed.values()) spring(trap);
      if (!isHolding) broker.destroy();
    });
    broker.on('close', () => client.destroy());
    readFrames(client, (request) => {
      if (client.destroyed) return;
      const trap = this.#trapFor(request);
      if (trap?.holdsRequest) {
        isHolding = true;
        trap.deliver = () => deliver(broker, request);
        return spring(trap);
      }
      if (trap) doomed.set(request.readInt32BE(8), trap);
      broker.write(request);
    });
    readFrames(broker, (answer) => {
      this.answers.set(nodeId, this.answers.get(nodeId) + 1);
      const trap = doomed.get(answer.readInt32BE(4));
      if (trap) spring(trap);
      else if (!client.destroyed) client.write(answer);
    });
  }
}

/** Resolves once the broker has answered, or has gone. */
function deliver(broker, request) {
  return new Promise((resolve) => {
    if (broker.destroyed) return resolve();
    broker.once('close', resolve).once('data', () => broker.destroy());
    broker.write(request);
  });
}
