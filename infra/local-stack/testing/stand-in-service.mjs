// Stands in for `taxiway service NAME`. Its name picks its behaviour, and `/` tells what it was started with.
import { createServer } from 'node:http';

const { env, execArgv } = process;
const name = process.argv[3];
console.error(JSON.stringify({ level: 'info', msg: 'started' }));

if (name === 'crashes') throw new Error('the disk is on fire');
if (env.TAXIWAY_MODE === 'B') {
  console.error('TAXIWAY_MODE must be one of A, C, not "B".');
  process.exit(2);
}

const readyAt = performance.now() + 200;
createServer((request, response) => {
  const isReady = name !== 'never-ready' && performance.now() > readyAt;
  response.statusCode = request.url === '/readyz' && !isReady ? 503 : 200;
  response.end(JSON.stringify({ name, env, execArgv, pid: process.pid }));
}).listen(Number(env.TAXIWAY_HTTP_PORT), env.TAXIWAY_HTTP_HOST);
