import { mkdtempSync, rmSync } from 'node:fs';

export interface TemporaryFolder {
  readonly path: string;
  remove(): void;
}

const paths = new Set<string>();

/** A private folder whose path begins with `prefix`. It is removed at the latest when the process ends. */
export function temporaryFolder(prefix: string): TemporaryFolder {
  const path = mkdtempSync(prefix);
  if (paths.size === 0) process.once('exit', removeAll).once('SIGINT', removeAndDie).once('SIGTERM', removeAndDie);
  paths.add(path);
  return { path, remove: () => remove(path) };
}

function remove(path: string): void {
  paths.delete(path);
  if (paths.size === 0) process.off('exit', removeAll).off('SIGINT', removeAndDie).off('SIGTERM', removeAndDie);
  rmSync(path, { recursive: true, force: true });
}

function removeAll(): void {
  for (const path of paths) remove(path);
}

/** A signal that nobody else handles ends the process without an `exit`. */
function removeAndDie(signal: NodeJS.Signals): void {
  if (process.listenerCount(signal) > 0) return;
  removeAll();
  process.kill(process.pid, signal);
}
