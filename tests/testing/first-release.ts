import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, renameSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { inUserCache } from '../../infra/local-stack/user-cache.ts';
import { packageRoot } from '../../libs/service/package-root.ts';

/** The commit that wrote version 1 of the batches, the state, the tables and the local stack's home. */
const FIRST_RELEASE = '19dc9dd';

/** The first release's program, built once from this repository's history. */
export function firstReleaseProgram(): string {
  const folder = inUserCache(process.env, `release-${FIRST_RELEASE}`);
  if (!existsSync(folder)) {
    mkdirSync(dirname(folder), { recursive: true });
    const cwd = mkdtempSync(`${folder}-`);
    const input = execFileSync('git', ['archive', FIRST_RELEASE], { cwd: packageRoot(), maxBuffer: 2 ** 28 });
    execFileSync('tar', ['-x'], { cwd, input });
    execFileSync(process.execPath, ['scripts/bootstrap.mjs'], { cwd });
    renameSync(cwd, folder);
  }
  return join(folder, 'dist', 'taxiway.js');
}
