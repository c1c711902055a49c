import { generateKeyPairSync, privateDecrypt } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { expect, it, onTestFinished } from 'vitest';
import { UnavailableError } from '../../service/errors.ts';
import { withDatabase } from './database.ts';

const NONCE = 'abcdefghijklmnopqrst';
const hex = (text) => Buffer.from(text.replaceAll(' ', ''), 'hex');
const GREETING = Buffer.concat([
  Buffer.from(`\n8.4.0\0\x01\0\0\0${NONCE.slice(0, 8)}\0`),
  hex(`0882 2d 0200 0800 15 ${'00'.repeat(10)}`),
  Buffer.from(`${NONCE.slice(8)}\0caching_sha2_password\0`),
]);
const [FULL_LOGIN_NEEDED, OK] = [hex('0104'), hex('00 00 00 0200 0000')];

/** Stands in for MySQL 8.4 just after a restart, when it wants the whole password. MariaDB never asks so. */
async function restartedMysql() {
  const { publicKey, privateKey } = generateKeyPairSync('rsa', { modulusLength: 2048 });
  const passwords = [];
  const server = createServer((socket) => {
    const send = (sequence, body) =>
      socket.write(Buffer.concat([Buffer.from([body.length & 255, body.length >> 8, 0, sequence]), body]));
    send(0, GREETING);
    socket.on('error', () => {});
    socket.on('data', (packet) => {
      const sequence = packet[3];
      if (sequence === 1) return send(2, FULL_LOGIN_NEEDED);
      if (sequence === 3) return send(4, Buffer.from(`\x01${publicKey.export({ type: 'spki', format: 'pem' })}`));
      if (sequence === 5) {
        const masked = privateDecrypt(privateKey, packet.subarray(4));
        passwords.push(String(masked.map((byte, at) => byte ^ NONCE.charCodeAt(at % NONCE.length))));
      }
      return packet[4] === 1 && sequence === 0 ? socket.end() : send(sequence + 1, OK);
    });
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  const settings = { host: '127.0.0.1', port: server.address().port, user: 'u', password: 'hunter2', database: 'd' };
  const logIn = (more) => withDatabase({ ...settings, ...more }, (database) => database.query('DO 1'));
  return { passwords, logIn };
}

it("names the cure, and does not wait, when a login needs the server's key", async () => {
  const { logIn, passwords } = await restartedMysql();
  const error = await logIn({ allowPublicKeyRetrieval: false }).catch((thrown) => thrown);
  expect(error.message).toMatch(/set MYSQL_TLS.*MYSQL_ALLOW_PUBLIC_KEY_RETRIEVAL=true/);
  expect(error).not.toBeInstanceOf(UnavailableError);
  expect(passwords).toEqual([]);
});

it("logs in with the server's key where that is allowed", async () => {
  const { logIn, passwords } = await restartedMysql();
  await logIn({ allowPublicKeyRetrieval: true });
  expect(passwords).toEqual(['hunter2\0']);
});

it('does not fall back to a plain connection when the server has no TLS', async () => {
  const { logIn } = await restartedMysql();
  await expect(logIn({ tls: { verify: false } })).rejects.toThrow('does not support secure connection');
});
