/** Node's module hooks for plug-ins. They run on a thread of their own, and only in a process that has plug-ins. */
import { readFile } from 'node:fs/promises';
import type { LoadHook, ResolveHook } from 'node:module';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { resolveRelative } from './plugin-files.ts';

const OWN_FOLDER = new URL('.', import.meta.url).href;

export const resolve: ResolveHook = (specifier, context, next) => {
  // As if this file asked. So it is the running program that answers, whatever is installed beside the plug-in.
  if (/^taxiway($|\/)/.test(specifier)) return next(specifier, { ...context, parentURL: import.meta.url });
  const { parentURL } = context;
  if (!specifier.startsWith('.') || !parentURL || !isTypeScript(parentURL)) return next(specifier, context);
  const path = resolveRelative(fileURLToPath(parentURL), specifier);
  return next(path ? pathToFileURL(path).href : specifier, context);
};

export const load: LoadHook = async (url, context, next) => {
  const isUsers = url.startsWith('file:') && !url.startsWith(OWN_FOLDER) && !url.includes('/node_modules/');
  if (!isTypeScript(url) && !(isUsers && url.endsWith('.js'))) return next(url, context);
  const filePath = fileURLToPath(url);
  const text = await readFile(filePath, 'utf8');
  if (!isTypeScript(url)) {
    // The folder may have no package.json, or that of `npm init`, which says CommonJS.
    return /^\s*(import|export)\b/m.test(text)
      ? { format: 'module', source: text, shortCircuit: true }
      : next(url, context);
  }
  const { transform } = await import('sucrase');
  const { code } = transform(text, { transforms: ['typescript'], disableESTransforms: true, filePath });
  return { format: 'module', source: code, shortCircuit: true };
};

function isTypeScript(url: string): boolean {
  return url.startsWith('file:') && /\.m?ts$/.test(url);
}
