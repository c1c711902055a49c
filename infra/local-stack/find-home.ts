import { existsSync, statSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import type { Environment } from '../../libs/service/environment.ts';

const HOME_NAME = '.taxiway';

export const STATE_FILE = 'stack.json';

/** TAXIWAY_HOME; else the nearest `.taxiway` in `folder` or above, if it holds the user's stack; else the one in `folder`. */
export function findHome(env: Environment, folder = process.cwd()): string {
  if (env.TAXIWAY_HOME) return resolve(folder, env.TAXIWAY_HOME);
  let above = folder;
  while (!existsSync(join(above, HOME_NAME)) && dirname(above) !== above) above = dirname(above);
  return join(isOwnStack(join(above, HOME_NAME)) ? above : folder, HOME_NAME);
}

/** A home names plug-ins to run and processes to stop, so one that another user left in /tmp, say, must not count. */
export function isOwnStack(home: string): boolean {
  try {
    return [home, join(home, STATE_FILE)].every((path) => statSync(path).uid === (process.getuid?.() ?? 0));
  } catch {
    return false;
  }
}
