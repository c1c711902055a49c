/** What a command must know of the stack before it reads its arguments. It loads none of the stack's other code. */
import { join } from 'node:path';
import type { Environment } from '../../libs/service/environment.ts';
import { readFileIfAny } from './files.ts';
import { findHome, isOwnStack, STATE_FILE } from './find-home.ts';

/** `env`, with the plug-ins of the stack, running or not, unless it names its own. */
export function withRememberedPlugins(env: Environment): Environment {
  if (env.TAXIWAY_PLUGINS) return env;
  try {
    const home = findHome(env);
    const state = isOwnStack(home) ? JSON.parse(readFileIfAny(join(home, STATE_FILE)) ?? '{}') : {};
    const plugins: unknown = state.settings?.TAXIWAY_PLUGINS;
    return typeof plugins === 'string' ? { ...env, TAXIWAY_PLUGINS: plugins } : env;
  } catch {
    // A command that needs the stack reports a damaged home, with the cure.
    return env;
  }
}
