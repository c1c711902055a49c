import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, renameSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { inUserCache } from '../../infra/local-stack/user-cache.ts';
import { packageRoot } from '../../libs/service/package-root.ts';

/** The commit that wrote version 1 of the batches, the state, the tables and the local stack's home. */
const FIRST_RELEASE = '19dc9dd';
/** The commit that first kept history, in chunks of format 1. */
const SECOND_RELEASE = '236dd8a';

export function firstReleaseProgram(): string {
  return programOf(FIRST_RELEASE);
}

export function secondReleaseProgram(): string {
  return programOf(SECOND_RELEASE);
}

/** Built once, from this repository's history. */
function programOf(commit: string): string {
  const folder = inUserCache(process.env, `release-${commit}`);
  if (!existsSync(folder)) {
    mkdirSync(dirname(folder), { recursive: true });
    const cwd = mkdtempSync(`${folder}-`);
    const input = execFileSync('git', ['archive', commit], { cwd: packageRoot(), maxBuffer: 2 ** 28 });
    execFileSync('tar', ['-x'], { cwd, input });
    execFileSync(process.execPath, ['scripts/bootstrap.mjs'], { cwd });
    renameSync(cwd, folder);
  }
  return join(folder, 'dist', 'taxiway.js');
}
