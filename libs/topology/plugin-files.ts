/** Which files `TAXIWAY_PLUGINS` stands for. */
import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import type { Environment } from '../service/environment.ts';
import { UsageError } from '../service/errors.ts';

/** As a value of the variable, it overrides what the local stack remembers. */
export const NO_PLUGINS = 'none';

const MODULE = /\.m?[jt]s$/;
const NOT_A_PLUGIN = /^\.|\.(d|test|spec|config)\.m?[jt]s$/;
const RELATIVE_IMPORT = /\b(?:from|import)\s*\(?\s*['"](\.\.?\/[^'"]+)['"]/g;

/** The files and folders that the variable names, as absolute paths. */
export function pluginPaths(env: Environment): string[] {
  const names = (env.TAXIWAY_PLUGINS ?? '').split(',').map((name) => name.trim());
  return [...new Set(names.filter((name) => name !== '' && name !== NO_PLUGINS).map((name) => resolve(name)))];
}

/** The modules to load. In a folder, one that another imports is a part of that one. */
export function pluginFiles(env: Environment): string[] {
  const files = pluginPaths(env).flatMap((path) => {
    const stats = statSync(path, { throwIfNoEntry: false });
    if (!stats)
      throw new UsageError(`The plug-in ${path} does not exist. \`--plugin ${NO_PLUGINS}\` goes on without any.`);
    if (!stats.isDirectory()) return [path];
    const names = readdirSync(path).filter((name) => MODULE.test(name) && !NOT_A_PLUGIN.test(name));
    const inside = names.sort().map((name) => join(path, name));
    const parts = new Set(inside.filter(isFile).flatMap(importsOf));
    return inside.filter((file) => !parts.has(file) || /\bexport\s+default\b/.test(readFileSync(file, 'utf8')));
  });
  return [...new Set(files)];
}

/** Changes when a plug-in does, or a file that it imports by a relative path. Empty if there is none. */
export function pluginDigest(env: Environment): string {
  const files = new Set(pluginFiles(env));
  if (files.size === 0) return '';
  const hash = createHash('sha256');
  for (const file of files) {
    hash.update(`${file}\0`).update(readFileSync(file));
    for (const part of importsOf(file)) files.add(part);
  }
  return hash.digest('hex');
}

/** As `pluginDigest`, of one module. It is the same wherever the files lie, as in a container and outside it. */
export function codeDigest(module: string): string {
  const files = new Set([module]);
  const hash = createHash('sha256');
  for (const file of files) {
    hash.update(readFileSync(file, 'utf8').replaceAll('\r\n', '\n'));
    for (const part of importsOf(file)) files.add(part);
  }
  return hash.digest('hex').slice(0, 16);
}

/** TypeScript lets `./rule.js` and `./rule` stand for `./rule.ts`. */
export function resolveRelative(importer: string, specifier: string): string | undefined {
  const path = resolve(dirname(importer), specifier);
  return [path, path.replace(/\.(m?)js$/, '.$1ts'), `${path}.ts`, `${path}.js`, join(path, 'index.ts')].find(isFile);
}

function importsOf(file: string): string[] {
  const found = [...readFileSync(file, 'utf8').matchAll(RELATIVE_IMPORT)];
  return found.flatMap(([, specifier]) => resolveRelative(file, specifier as string) ?? []);
}

function isFile(path: string): boolean {
  return statSync(path, { throwIfNoEntry: false })?.isFile() ?? false;
}
