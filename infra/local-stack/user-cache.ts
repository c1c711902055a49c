import { homedir } from 'node:os';
import { isAbsolute, join } from 'node:path';
import type { Environment } from '../../libs/service/environment.ts';

/** A path in the folder that all of a user's checkouts and stacks share. */
export function inUserCache(env: Environment, name: string): string {
  const { XDG_CACHE_HOME: chosen } = env;
  return join(chosen && isAbsolute(chosen) ? chosen : join(env.HOME || homedir(), '.cache'), 'taxiway', name);
}
