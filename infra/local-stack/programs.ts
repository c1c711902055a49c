import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { accessSync, constants, statSync } from 'node:fs';
import { delimiter, resolve } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import type { Environment } from '../../libs/service/environment.ts';
import { OperationError } from '../../libs/service/errors.ts';

/** Tells the user what is going on, a line at a time. */
export type Say = (line: string) => void;

const TAIL_LINES = 20;

/** The full path of each program of that name on the PATH, and then in `otherFolders`. */
export function findPrograms(name: string, env: Environment, otherFolders: readonly string[] = []): string[] {
  return [...(env.PATH ?? '').split(delimiter), ...otherFolders]
    .filter(Boolean)
    .map((folder) => resolve(folder, name))
    .filter(isExecutable);
}

export function isExecutable(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** Runs a program to its end. A failure reads "Could not `purpose`", followed by the end of the output. */
export async function runProgram(
  purpose: string,
  command: readonly [string, ...string[]],
  options: { readonly env?: Environment; readonly cwd?: string } = {},
): Promise<void> {
  const [program, ...args] = command;
  const child = spawn(program, args, { ...options, stdio: ['ignore', 'pipe', 'pipe'] });
  let output = '';
  for (const stream of [child.stdout, child.stderr]) {
    stream.setEncoding('utf8').on('data', (text: string) => {
      output += text;
    });
  }
  const [code] = await once(child, 'close').catch((cause: NodeJS.ErrnoException) => {
    throw new OperationError(`Could not ${purpose}: ${program} cannot be run (${cause.code}).`, { cause });
  });
  if (code !== 0) throw new OperationError(`Could not ${purpose}:\n${tailOf(output)}`);
}

/** The last lines of a program's output, without Java's and Node's stack frames, which would crowd out the cause. */
export function tailOf(output: string): string {
  return stripVTControlCharacters(output)
    .split('\n')
    .filter((line) => line.trim() && !/^\s+(at |\.\.\. \d+ more)/.test(line))
    .slice(-TAIL_LINES)
    .join('\n');
}
