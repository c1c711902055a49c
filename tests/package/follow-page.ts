import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { run } from '../deploy/testing/tools.ts';

/**
 * Does what a tutorial says, block by block: runs commands, saves and edits files, and compares what was printed.
 * Returns the folder that it ends in, and how many outputs it has compared.
 */
export async function followPage(page, start, env) {
  let cwd = start;
  let printed = '';
  let compared = 0;
  const cwdFile = join(start, '.cwd');
  for (const [, prose, language, body] of readFileSync(page, 'utf8').matchAll(/(.*?)```(\w+)\n(.*?)```/gs)) {
    const saved = /as\s+`([\w.-]+)`:\s*$/.exec(prose);
    const added = /Add this line to `([\w.-]+)`, after that of `(\w+)`:\s*$/.exec(prose);
    if (language === 'sh') {
      printed = await run(['bash', '-eo', 'pipefail', '-c', `${body}pwd > '${cwdFile}'`], { cwd, env });
      cwd = readFileSync(cwdFile, 'utf8').trim();
    } else if (language === 'text') {
      expect(printed).toBe(body);
      compared++;
    } else if (saved) {
      writeFileSync(join(cwd, saved[1]), body);
    } else if (added) {
      const text = readFileSync(join(cwd, added[1]), 'utf8');
      writeFileSync(
        join(cwd, added[1]),
        text.replace(new RegExp(`^ *${added[2]}:.*\n`, 'm'), (line) => line + body),
      );
    } else {
      throw new Error(`${page} does not say what to do with:\n${body}`);
    }
  }
  return { cwd, compared };
}
