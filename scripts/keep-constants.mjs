import { readFile, writeFile } from 'node:fs/promises';

/**
 * esbuild turns every top-level `const` into a `var`, which V8 must load and check at each use, where it would have built
 * a constant into the code. That slows the loops over events, so this turns them back.
 */
export async function keepConstants({ inputs, outputs }) {
  const variables = new Set();
  for (const path of Object.keys(inputs)) {
    for (const [, name] of (await readFile(path, 'utf8')).matchAll(/^(?:export )?let (\w+)/gm))
      variables.add(stemOf(name));
  }
  const restore = (line, name) => (variables.has(stemOf(name)) ? line : `const ${name} = `);
  for (const path of Object.keys(outputs))
    await writeFile(path, (await readFile(path, 'utf8')).replace(/^var (\w+) = /gm, restore));
}

/** esbuild tells equal names apart by a number. */
function stemOf(name) {
  return name.replace(/\d+$/, '');
}
