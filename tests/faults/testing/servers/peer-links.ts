import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { LOOPBACK } from '../../../../infra/local-stack/ports.ts';

/** Where a request's header has the length of the client id, which follows. */
const CLIENT_ID_AT = 12;

/** Carries all traffic among the test's own brokers and controllers, and can hold up that of one node. */
export class PeerLinks {
  /** Client ids that named no node, so that a cut would have missed their connections. */
  strangers = new Set();
  #servers = [];
  #links = new Set();
  #isolated;

  async listen(port, nodeId, hiddenPort) {
    const server = createServer({ noDelay: true }, (caller) => {
      caller.on('error', () => {}).once('data', (first) => this.#link(caller, first, nodeId, hiddenPort));
    });
    this.#servers.push(server);
    await once(server.listen(port, LOOPBACK), 'listening');
  }

  /** Nothing passes between this node and the others, and no connection is closed. Returns how many stand still. */
  isolate(nodeId) {
    this.#isolated = nodeId;
    for (const link of this.#links) this.#steer(link);
    return [...this.#links].filter((link) => this.#isCut(link)).length;
  }

  /** What was held up arrives late. */
  heal() {
    this.isolate(undefined);
  }

  close() {
    for (const server of this.#servers) server.close();
    for (const { sockets } of this.#links) for (const socket of sockets) socket.destroy();
  }

  #link(caller, first, to, port) {
    // Such as `raft-client-2` or `broker-2-fetcher-0`.
    const clientId = first.toString('latin1', CLIENT_ID_AT + 2, CLIENT_ID_AT + 2 + first.readInt16BE(CLIENT_ID_AT));
    const from = Number(clientId.match(/\d+/)?.[0]);
    if (!from) this.strangers.add(clientId);
    const callee = connect({ host: LOOPBACK, port, noDelay: true }).on('error', () => {});
    const link = { from, to, sockets: [caller, callee] };
    this.#links.add(link);
    caller.pause().unshift(first);
    for (const [source, target] of [link.sockets, link.sockets.toReversed()]) {
      source.on('data', (data) => target.write(data));
      source.on('close', () => {
        this.#links.delete(link);
        target.destroy();
      });
    }
    this.#steer(link);
  }

  #isCut({ from, to }) {
    return from !== to && [from, to].includes(this.#isolated);
  }

  #steer(link) {
    for (const socket of link.sockets) socket[this.#isCut(link) ? 'pause' : 'resume']();
  }
}
