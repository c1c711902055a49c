import { randomBytes } from 'node:crypto';
import { mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

/** Only the owner can read the file, and nobody sees it half written. */
export function writePrivateFile(path: string, text: string): void {
  mkdirSync(dirname(path), { recursive: true, mode: 0o700 });
  const draft = `${path}.${process.pid}.tmp`;
  writeFileSync(draft, text, { mode: 0o600 });
  renameSync(draft, path);
}

export function readFileIfAny(path: string): string | undefined {
  try {
    return readFileSync(path, 'utf8');
  } catch (error) {
    if (['ENOENT', 'ENOTDIR'].includes((error as NodeJS.ErrnoException).code ?? '')) return undefined;
    throw error;
  }
}

/** The password of the server in `dir`, which is made on first use. */
export function passwordIn(dir: string): string {
  const file = join(dir, 'password');
  const known = readFileIfAny(file)?.trim();
  if (known && /^[0-9a-f]+$/.test(known)) return known;
  const password = randomBytes(16).toString('hex');
  writePrivateFile(file, `${password}\n`);
  return password;
}
