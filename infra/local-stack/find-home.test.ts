import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { findHome } from './find-home.ts';
import { withRememberedPlugins } from './remembered.ts';
import { StackHome, stoppedState } from './stack-home.ts';
import { scratchFolder } from './testing/scratch.ts';

function homeIn(folder, settings = {}) {
  const home = new StackHome(join(folder, '.taxiway'));
  home.writeState({ ...stoppedState({}), settings });
  return home.path;
}

function becomeAnotherUser() {
  const uid = process.getuid();
  const spy = vi.spyOn(process, 'getuid').mockReturnValue(uid + 1);
  onTestFinished(() => spy.mockRestore());
}

test('the nearest stack above is found, unless TAXIWAY_HOME names one', () => {
  const top = scratchFolder();
  const deep = join(top, 'a', 'b', 'c');
  mkdirSync(deep, { recursive: true });
  expect(findHome({}, deep)).toBe(join(deep, '.taxiway'));
  const outer = homeIn(top);
  expect(findHome({}, deep)).toBe(outer);
  const inner = homeIn(join(top, 'a'));
  expect(findHome({}, deep)).toBe(inner);
  expect(findHome({ TAXIWAY_HOME: 'mine' }, deep)).toBe(join(deep, 'mine'));
});

test('an empty .taxiway gives a folder a stack of its own', () => {
  const top = scratchFolder();
  homeIn(top);
  mkdirSync(join(top, 'a', '.taxiway'), { recursive: true });
  expect(findHome({}, join(top, 'a'))).toBe(join(top, 'a', '.taxiway'));
});

test("another user's stack is not found from below, and its plug-ins are never taken", () => {
  const top = scratchFolder();
  const env = { TAXIWAY_HOME: homeIn(top, { TAXIWAY_PLUGINS: '/theirs.ts' }) };
  becomeAnotherUser();
  expect(findHome({}, join(top, 'a'))).toBe(join(top, 'a', '.taxiway'));
  expect(withRememberedPlugins(env)).toEqual(env);
});

test("the stack's plug-ins apply where a command names none, and a damaged home has none", () => {
  const env = { TAXIWAY_HOME: homeIn(scratchFolder(), { TAXIWAY_PLUGINS: '/kept.ts' }) };
  expect(withRememberedPlugins(env).TAXIWAY_PLUGINS).toBe('/kept.ts');
  expect(withRememberedPlugins({ ...env, TAXIWAY_PLUGINS: '/named.ts' }).TAXIWAY_PLUGINS).toBe('/named.ts');
  writeFileSync(join(env.TAXIWAY_HOME, 'stack.json'), '{');
  expect(withRememberedPlugins(env)).toEqual(env);
});

test('the state that the first release wrote is read', () => {
  const home = scratchFolder();
  const written = {
    version: 1,
    ports: { kafka: 21716, 'kafka-controller': 26547, 'schema-registry': 24598, mysql: 23902, enrichment: 30164 },
    servers: ['kafka', 'schema-registry', 'mysql'],
    services: ['enrichment'],
    settings: { TAXIWAY_MODE: 'C' },
    launches: { enrichment: 'a4309105d9dbc0760e8e6d84498224a74659151338ac5b73bfc3c0f72c2c1ab3' },
  };
  writeFileSync(join(home, 'stack.json'), JSON.stringify(written));
  expect(new StackHome(home).readState()).toEqual({ ...written, plugins: '' });
});

test('a home that cannot be read is named, with the cure', () => {
  const home = scratchFolder();
  mkdirSync(join(home, 'stack.json'));
  expect(() => new StackHome(home).readState()).toThrow(/Cannot read the local stack at .*set TAXIWAY_HOME/);
});
