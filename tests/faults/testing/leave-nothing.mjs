// Plain JavaScript, because the watchdog runs with nothing to compile it.
import { spawn } from 'node:child_process';
import { subscribe } from 'node:diagnostics_channel';
import { fileURLToPath } from 'node:url';
import { startTimeOf } from '../../../infra/local-stack/process-identity.mjs';

/** From now on, whatever this process starts is killed when it or its parent ends, even by SIGKILL. */
export function leaveNothingBehind() {
  const program = fileURLToPath(new URL('watchdog.mjs', import.meta.url));
  // In a session of its own, which a signal to the suite's process group does not reach.
  const watchdog = spawn(process.execPath, [program], { detached: true, stdio: ['pipe', 'ignore', 'ignore'] });
  const tell = (role, pid) => watchdog.stdin.write(`${role} ${pid} ${startTimeOf(pid)}\n`);
  tell('watch', process.ppid);
  tell('kill', process.pid);
  // A child is announced before it has its id.
  subscribe('child_process', ({ process: child }) => process.nextTick(() => child.pid && tell('kill', child.pid)));
  watchdog.unref();
  watchdog.stdin.unref();
}
