import { connect, isIP, type Socket } from 'node:net';
import { connect as connectTls } from 'node:tls';
import type { KafkaSettings } from '../../service/connections.ts';
import { FrameAssembler, NotKafkaError } from './frames.ts';

const KEEP_ALIVE_MS = 60_000;

/** Shared by all sockets, since what is read is copied at once. */
const incoming = Buffer.allocUnsafeSlow(256 * 1024);

export interface Endpoint extends Pick<KafkaSettings, 'tls'> {
  readonly host: string;
  readonly port: number;
}

/** A socket whose every `data` event is one whole response. */
export function openSocket({ host, port, tls }: Endpoint, onConnect: () => void): Socket {
  const frames = new FrameAssembler((frame) => socket.emit('data', frame));
  const callback = (length: number): boolean => {
    try {
      frames.add(incoming.subarray(0, length));
    } catch (error) {
      if (!(error instanceof NotKafkaError)) throw error;
      socket.destroy(error);
    }
    return true;
  };
  const options = { host, port, onread: { buffer: incoming, callback } };
  const socket: Socket = tls
    ? connectTls({ ...options, servername: isIP(host) ? undefined : host, ...tls }, onConnect)
    : connect(options, onConnect);
  return socket.setNoDelay(true).setKeepAlive(true, KEEP_ALIVE_MS);
}
