import { randomInt } from 'node:crypto';
import { createSocket, type Socket } from 'node:dgram';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { OperationError } from '../../libs/service/errors.ts';

export const LOOPBACK = '127.0.0.1';

// Below the ports that the system hands to outgoing connections, which could take ours at any moment.
const SPARE_PORTS = { from: 20_000, to: 32_000 };
const ATTEMPTS = 200;
const CLAIM_MS = 120_000;

/**
 * Finds free TCP ports. Seconds pass before a server binds the port chosen for it, so the UDP port of the same number
 * is held meanwhile as a claim: every other stack sees it, whoever runs it, and it ends with this process.
 */
export class PortClaims {
  readonly #sockets: Socket[] = [];

  /** The first of `preferred` that is free, or else a spare port. */
  async claim(...preferred: (number | undefined)[]): Promise<number> {
    for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
      const port = preferred.filter(Boolean)[attempt] ?? randomInt(SPARE_PORTS.from, SPARE_PORTS.to);
      const socket = createSocket('udp4').unref();
      if ((await listens(socket.bind(port, LOOPBACK))) && (await isFreeForTcp(port))) {
        this.#sockets.push(socket);
        return port;
      }
      socket.close();
    }
    throw new OperationError(`Found no free port on ${LOOPBACK}.`);
  }

  release(): void {
    for (const socket of this.#sockets.splice(0)) socket.close();
  }
}

/** A free loopback port, which no other caller is given in the next two minutes. */
export async function freePort(preferred?: number): Promise<number> {
  const claims = new PortClaims();
  setTimeout(() => claims.release(), CLAIM_MS).unref();
  return claims.claim(preferred);
}

async function isFreeForTcp(port: number): Promise<boolean> {
  const server = createServer((connection) => connection.destroy());
  if (!(await listens(server.listen(port, LOOPBACK)))) return false;
  await once(server.close(), 'close');
  return true;
}

function listens(socket: NodeJS.EventEmitter): Promise<boolean> {
  return once(socket, 'listening').then(
    () => true,
    () => false,
  );
}
