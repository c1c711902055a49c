import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { PIPELINES } from '../libs/pipelines/index.ts';
import { packageRoot } from '../libs/service/package-root.ts';
import { CAUSES } from '../libs/service/problem.ts';
import { readSettings, SETTINGS, variableOf } from '../libs/topology/settings.ts';
import { Topology } from '../libs/topology/topology.ts';
import { createProgram } from '../services/cli/program.ts';

const ROOT = packageRoot();
const read = (path) => readFileSync(join(ROOT, path), 'utf8');
const found = (text, pattern) => [...text.matchAll(pattern)].map(([, match]) => match);

const FILES = execFileSync('git', ['ls-files', '-z', '--cached', '--others', '--exclude-standard'], { cwd: ROOT })
  .toString()
  .split('\0')
  .filter((path) => /(\.(md|[mt]sx?|mjs|ya?ml|json|sh|env)|Dockerfile|\/run)$/.test(path))
  .filter((path) => existsSync(join(ROOT, path)));
const PAGES = FILES.filter((path) => /^(README|docs\/.*)\.md$/.test(path));
const SOURCES = FILES.filter((path) => !path.endsWith('.md'));
const MANUAL = PAGES.map(read).join('\n');

/** What the messages of release 0.2.0 point to: refused settings of topics, and brokers that are too old. */
const RELEASED_LINKS = ['docs/topics.md#settings', 'docs/topics.md#brokers'];

const proseOf = (page) => read(page).replace(/```.*?```/gs, '');

/** As GitHub makes them. */
function anchorsOf(page) {
  return found(proseOf(page), /^#+ (.*)/gm).map((title) =>
    title
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );
}

function isBroken(link) {
  const [path, anchor] = link.split('#');
  return !existsSync(join(ROOT, path)) || (anchor !== undefined && !anchorsOf(path).includes(anchor));
}

function linksOf(page) {
  return found(proseOf(page), /\]\((?!https?:)([^)]+)\)/g).map((link) =>
    link.startsWith('#') ? page + link : join(dirname(page), link),
  );
}

test('every link between pages leads to a file and a heading', () => {
  const links = PAGES.flatMap((page) => linksOf(page).map((link) => ({ page, link })));
  expect(links.length).toBeGreaterThan(PAGES.length);
  expect(links.filter(({ link }) => isBroken(link))).toEqual([]);
});

test('so does every mention of a page in messages, alerts, manifests and comments, and in released messages', () => {
  const mentions = SOURCES.flatMap((path) => found(read(path), /\b(docs\/[\w-]+\.md(?:#[\w-]+)?)/g));
  expect([...mentions, ...RELEASED_LINKS].filter(isBroken)).toEqual([]);
});

test('the README leads to every page', () => {
  expect(['README.md', ...linksOf('README.md')]).toEqual(expect.arrayContaining(PAGES));
});

test('the manual names every command, and gives none a flag that it lacks', () => {
  const { commands } = createProgram(PIPELINES);
  const blocks = found(MANUAL, /```sh\n(.*?)```/gs)
    .join('')
    .replaceAll('\\\n', '');
  const calls = [
    ...found(blocks, /^\s*(?:npx |scripts\/)?taxiway ([^#|\n]+)/gm),
    ...found(MANUAL, /`(?:scripts\/)?taxiway ([a-z][^`]*)`/g),
    ...found(MANUAL, new RegExp(`\`((?:${commands.map((one) => one.name()).join('|')})(?: [^\`]*)?)\``, 'g')),
  ].map((call) => call.trim().split(/\s+/));
  expect(new Set(calls.map(([name]) => name))).toEqual(new Set(commands.map((one) => one.name())));

  const mistakes = calls
    // A plug-in brings flags of its own, and Compose has an `up` and a `run` too.
    .filter((words) => !words.some((word) => ['--plugin', '--scale', '--build'].includes(word)))
    .filter(([name, ...words]) => {
      const flags = commands.find((one) => one.name() === name).options.map(({ long }) => long);
      return words.some((word) => word.startsWith('--') && !flags.includes(word));
    });
  expect(mistakes).toEqual([]);
});

test('every script and variable that it names exists', () => {
  const { scripts } = JSON.parse(read('package.json'));
  expect(found(MANUAL, /npm run ([\w:]+)/g).filter((name) => !scripts[name])).toEqual([]);
  const known = new Set([
    ...SETTINGS.map(variableOf),
    ...SOURCES.flatMap((path) => found(read(path), /\b(TAXIWAY_[A-Z_]+)/g)),
    'TAXIWAY_LATE_FLIGHTS', // The tutorial's own.
  ]);
  expect(found(MANUAL, /\b(TAXIWAY_[A-Z_]+)/g).filter((name) => !known.has(name))).toEqual([]);
});

test('it has every setting with its default', () => {
  const rows = [...read('docs/configuration.md').matchAll(/^\| (`--[^|]+)\|([^|]*)\|/gm)];
  const defaults = new Map(
    rows.flatMap(([, flags, values]) =>
      found(flags, /--([\w-]+)/g).map((name, index) => [name, values.split(',')[index].replaceAll('`', '').trim()]),
    ),
  );
  for (const { name, default: value } of SETTINGS)
    expect(defaults.get(name), name).toEqual(value ?? expect.any(String));
});

test('it has every topic, and every cause of a problem', () => {
  const { topics, results } = new Topology(readSettings({}));
  const listed = found(read('docs/topics.md'), /`([\w<>-]+)`/g).map(
    (name) => new RegExp(`^${name.replace('<pipeline>', '\\w+').replace('<service>', '[\\w-]+')}$`),
  );
  const others = topics.filter((topic) => ![...results.values()].includes(topic)).map(({ name }) => name);
  expect(others.filter((name) => !listed.some((pattern) => pattern.test(name)))).toEqual([]);
  expect(found(read('docs/operations.md'), /^\| `([a-z]+-[a-z-]+)` \|/gm).sort()).toEqual([...CAUSES].sort());
});
