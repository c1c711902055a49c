import { parseArgs } from 'node:util';
import { withRememberedPlugins } from '../../infra/local-stack/remembered.ts';
import type { Environment } from '../../libs/service/environment.ts';
import { NO_PLUGINS, pluginPaths } from '../../libs/topology/plugin-files.ts';

/** These must work while a plug-in is broken. */
const WITHOUT_PLUGINS = ['down', 'generate'];

/**
 * The value of `TAXIWAY_PLUGINS` for this call, with absolute paths. Plug-ins bring flags of their own, so `--plugin` is
 * read before the rest of the command line.
 */
export function choosePlugins(args: string[], env: Environment): string | undefined {
  if (WITHOUT_PLUGINS.includes(args[0] ?? '')) return undefined;
  const options = { plugin: { type: 'string', multiple: true } } as const;
  const typed = parseArgs({ args, options, strict: false }).values.plugin?.filter((path) => typeof path === 'string');
  const given = typed?.join() || withRememberedPlugins(env).TAXIWAY_PLUGINS;
  return given ? pluginPaths({ TAXIWAY_PLUGINS: given }).join() || NO_PLUGINS : undefined;
}
