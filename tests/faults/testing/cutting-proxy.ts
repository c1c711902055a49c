import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { LOOPBACK } from '../../../infra/local-stack/ports.ts';

const API_KEYS = { Produce: 0, Fetch: 1, OffsetCommit: 8, Heartbeat: 12, AddPartitionsToTxn: 24, EndTxn: 26 };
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
  #servers = [];
  #sockets = new Set();
  #traps = new Set();

  async listen(port, brokerPort) {
    const server = createServer({ noDelay: true }, (client) =>
      this.#relay(client, connect({ host: LOOPBACK, port: brokerPort, noDelay: true })),
    );
    this.#servers.push(server);
    await once(server.listen(port, LOOPBACK), 'listening');
  }

  /** The broker acts on the next such request, and its answer is lost with the connection. */
  loseAnswer(api, naming) {
    return this.#trap({ api, naming, holdsRequest: false });
  }

  /** The client of the next such request is cut off. The broker gets it only when `deliver` is called. */
  holdRequest(api, naming) {
    return this.#trap({ api, naming, holdsRequest: true });
  }

  disarm() {
    this.#traps.clear();
  }

  close() {
    for (const server of this.#servers) server.close();
    for (const socket of this.#sockets) socket.destroy();
  }

  #trap(options) {
    const trap = { ...options, hasSprung: false };
    this.#traps.add(trap);
    return trap;
  }

  #trapFor(frame) {
    return [...this.#traps].find(
      ({ api, naming }) => frame.readInt16BE(4) === API_KEYS[api] && frame.subarray(0, NAMING_BYTES).includes(naming),
    );
  }

  #relay(client, broker) {
    const doomed = new Map();
    let isHolding = false;
    const spring = (trap) => {
      trap.hasSprung = true;
      this.#traps.delete(trap);
      client.destroy();
    };
    for (const socket of [client, broker]) {
      this.#sockets.add(socket);
      socket.on('error', () => {}).on('close', () => this.#sockets.delete(socket));
    }
    client.on('close', () => isHolding || broker.destroy());
    broker.on('close', () => client.destroy());
    readFrames(client, (request) => {
      if (client.destroyed) return;
      const trap = this.#trapFor(request);
      if (trap?.holdsRequest) {
        isHolding = true;
        trap.deliver = () => deliver(broker, request);
        return spring(trap);
      }
      // The trap stays set until an answer has been lost, as this connection may die of something else first.
      if (trap) doomed.set(request.readInt32BE(8), trap);
      broker.write(request);
    });
    readFrames(broker, (answer) => {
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
