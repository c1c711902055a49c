import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { findJava } from './java.ts';
import { ensureAptPackages, MissingPrerequisites, missingPrerequisites, programRequirement } from './prerequisites.ts';
import { scratchFolder, writeShellScript } from './testing/scratch.ts';

const TOOL = programRequirement('tool', { apt: ['tool-2|tool-1', 'tool-data'], brew: ['the-tool'] });

/** A PATH with these scripts and nothing else, so the machine's own apt is out of reach. */
function machineWith(scripts: Record<string, string>) {
  const folder = scratchFolder();
  for (const [name, body] of Object.entries(scripts)) writeShellScript(join(folder, name), body);
  return { PATH: folder, XDG_CACHE_HOME: folder };
}

const SUDO = '[ "$1" = -n ] || exec "$@"';

test('installs the package that the release has, and says so first', async () => {
  const env = machineWith({
    sudo: SUDO,
    'apt-cache': '[ "$2" = tool-1 ] && printf "tool-1:\\n  Candidate: 1.0\\n"',
    'apt-get': 'echo "$*" >> "$PATH/calls"; case "$*" in *install*) /bin/cp "$0" "$PATH/tool";; esac',
  });
  const said: [string, boolean][] = [];
  await ensureAptPackages([TOOL], env, (line) => said.push([line, TOOL.isMet(env)]));
  expect(said[0]).toEqual([expect.stringContaining('needs tool. Installing'), false]);
  await ensureAptPackages([TOOL], env, () => {});
  expect(readFileSync(join(env.PATH, 'calls'), 'utf8').trim().split('\n')).toEqual([
    expect.stringMatching(/ update$/),
    expect.stringMatching(/ install .*--no-remove .* tool-1 tool-data$/),
  ]);
});

test.each([
  [{}, 'there is no apt'],
  [{ sudo: SUDO, 'apt-get': 'exit 100' }, 'apt-get failed'],
  [{ sudo: SUDO, 'apt-get': 'exit 0' }, 'did not supply it'],
])('says what to install where it cannot (%#)', async (scripts, reason) => {
  const error = await ensureAptPackages([TOOL], machineWith(scripts), () => {}).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(MissingPrerequisites);
  expect(error.message).toContain(reason);
  expect(error.message).toMatch(/apt-get install tool-2 tool-data\n.*dnf install tool\n.*brew install the-tool/);
});

test('an old Java under JAVA_HOME gives way to a new one on the PATH', () => {
  const env = machineWith({
    'old/bin/java': 'echo \'java version "1.8.0_402"\' >&2',
    java: 'echo \'openjdk version "21.0.2" 2024-01-16\' >&2',
  });
  expect(findJava({ ...env, JAVA_HOME: join(env.PATH, 'old') })).toBe(join(env.PATH, 'java'));
});

test('nothing is needed for a server that is elsewhere', () => {
  const env = machineWith({});
  expect(missingPrerequisites(env).map(({ name }) => name)).toContain('Maven');
  expect(missingPrerequisites({ ...env, KAFKA_BROKERS: 'set', MYSQL_URL_FILE: 'set' })).toEqual([]);
});
