import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { pluginDigest } from '../../libs/topology/plugin-files.ts';
import { runCli } from '../testing/cli.ts';

const root = mkdtempSync(join(tmpdir(), 'taxiway plug-ins '));
afterAll(() => rmSync(root, { recursive: true, force: true }));

/** A new folder with these files, and with no node_modules above it. */
function folderWith(files) {
  const folder = mkdtempSync(join(root, 'p'));
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
  return folder;
}

const TEXT = join(folderWith({ 'text.txt': 'one two\nthree\nrefuse this\n' }), 'text.txt');

const pluginWith = (start) => `
import { addJobs, aggregate, daysIn, Rejection } from 'taxiway';
import { words } from 'taxiway/pipelines';
${start}
export default addJobs(words, aggregate({
  name: 'lines', doc: '', key: { day: daysIn('UTC') },
  where(line) { if (line.words[0] === 'refuse') throw new Rejection('refused', 'as asked'); return true; },
  measures: { words: { sum: (line) => line.words.length * weight } },
}));`;

const show = (args, env = {}) =>
  runCli(['run', TEXT, '--pipeline', 'words', '--show', 'lines', '--format', 'json', ...args], {
    TAXIWAY_HOME: join(root, 'home'),
    ...env,
  });

test('a folder of TypeScript loads with its parts, without its tests', async () => {
  const folder = folderWith({
    'lines.ts': pluginWith("import { Weight, type Unused } from './weight.js';\nconst weight: number = Weight.Double;"),
    'weight.ts': 'export enum Weight { Double = 2 }\nexport type Unused = 1;',
    'lines.test.ts': 'throw new Error();',
  });
  const { stdout, stderr } = await show([], { TAXIWAY_PLUGINS: folder });
  expect(stderr).toContain('text.txt:3: as asked');
  expect(JSON.parse(stdout)).toMatchObject([{ words: 6 }]);

  const before = pluginDigest({ TAXIWAY_PLUGINS: folder });
  writeFileSync(join(folder, 'weight.ts'), '');
  expect(pluginDigest({ TAXIWAY_PLUGINS: folder })).not.toBe(before);
});

test('JavaScript in a CommonJS project gets the running Taxiway, not one that is installed beside it', async () => {
  const folder = folderWith({
    'package.json': '{"type": "commonjs"}',
    'lines.js': pluginWith("import weight from 'weight';"),
    'node_modules/weight/index.js': 'module.exports = 3;',
    'node_modules/taxiway/index.js': 'throw new Error("the wrong one");',
  });
  const { stdout, stderr } = await show(['--plugin', join(folder, 'lines.js')]);
  expect(stderr).toContain('text.txt:3: as asked');
  expect(JSON.parse(stdout)).toMatchObject([{ words: 9 }]);
});

test.each([
  ['missing.ts', undefined, /missing.ts does not exist/],
  ['syntax.ts', 'const a = 1;\nconst b: = 2;', /syntax.ts.*Unexpected token \(2:/],
  ['throws.ts', '\nconst a: number = 1;\nthrow new Error("oops");', /oops \(throws.ts:3\)/],
  ['old.js', "module.exports = require('taxiway');", /ES module/],
  [
    'flag.ts',
    `import { addJobs, detector } from 'taxiway';
     import { words } from 'taxiway/pipelines';
     const parameters = [{ name: 'wait', help: '', default: '1', kind: { max: 1 } }];
     export default addJobs(words, detector({ name: 'r', doc: '', key: {}, periodMs: 1, periods: 1, parameters, when: () => true }));`,
    /--wait, a flag of Taxiway's/,
  ],
])('%s ends in a message and exit code 2', async (name, text, message) => {
  const { code, stderr } = await show(['--plugin', join(folderWith(text ? { [name]: text } : {}), name)]);
  expect(stderr).toMatch(message);
  expect(stderr).not.toContain('    at ');
  expect(code).toBe(2);
});
