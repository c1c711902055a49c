import { once } from 'node:events';
import { createServer } from 'node:http';

/** A webhook on loopback. `answer` gives a status, `cut` to drop the connection, or `hang`. */
export async function startReceiver(answer = (_request) => 200) {
  const requests = [];
  const server = createServer(async (request, response) => {
    const body = Buffer.concat(await request.toArray().catch(() => [])).toString();
    if (!request.complete) return;
    const seen = { id: request.headers['webhook-id'], headers: request.headers, body, path: request.url };
    const [status, headers] = [answer(seen)].flat();
    requests.push({ ...seen, status });
    if (status === 'cut') response.destroy();
    else if (status !== 'hang') response.writeHead(status, headers).end();
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    url: `http://127.0.0.1:${server.address().port}/hooks/very-secret`,
    requests,
    /** Each once, in the order in which they were taken. */
    messages: () => [
      ...new Map(
        requests.filter(({ status }) => status === 200).map(({ id, body }) => [id, JSON.parse(body)]),
      ).values(),
    ],
    close() {
      server.closeAllConnections();
      server.close();
    },
  };
}

export type Receiver = Awaited<ReturnType<typeof startReceiver>>;
