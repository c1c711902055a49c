// Kills the processes that it was told of, once its input ends or one that it watches has gone.
import { createInterface } from 'node:readline';
import { startTimeOf } from '../../../infra/local-stack/process-identity.mjs';

const POLL_MS = 500;
const told = { watch: [], kill: [] };

// The start time tells a process from a later one with the same id.
const isRunning = ({ pid, startTime }) => startTimeOf(pid) === startTime;

function killRunning() {
  for (const { pid } of told.kill.filter(isRunning)) {
    try {
      process.kill(pid, 'SIGKILL');
    } catch (error) {
      if (error.code !== 'ESRCH') throw error;
    }
  }
}

// The suite is among the killed, so its last lines and the end of the input follow.
setInterval(() => told.watch.every(isRunning) || killRunning(), POLL_MS).unref();
for await (const line of createInterface(process.stdin)) {
  const [role, pid, startTime] = line.split(' ');
  told[role].push({ pid: Number(pid), startTime });
}
killRunning();
