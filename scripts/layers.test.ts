import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { expect, test } from 'vitest';
import { packageRoot } from '../libs/service/package-root.ts';

const root = packageRoot();

/** What each part may import besides itself. */
const ALLOWED = [
  ['libs/avro', /^(avsc|node:module)$/],
  ['libs/streams', /^libs\/avro\/|^libs\/pipelines\/pipeline\.ts$/],
  ['libs/engine', /^libs\/(avro|streams)\/|^node:zlib$/],
  ['libs/input', /^(?!services\/|scripts\/|infra\/|kafkajs|libs\/(engine|topology|deployment|kafka|mysql)\/)/],
  ['libs/topology', /^(?!services\/|scripts\/|infra\/|kafkajs|libs\/(deployment|kafka|mysql)\/)/],
  ['libs/pipelines', /^libs\/(avro|streams)\/|^libs\/service\/errors/],
  ['libs/kafka', /^(?!services\/|scripts\/|infra\/|libs\/(pipelines|topology|deployment|mysql)\/)/],
  ['libs', /^(?!services\/|scripts\/|infra\/|kafkajs)/],
  ['services', /^(?!services\/|scripts\/|infra\/|kafkajs)/],
  ['infra', /^(?!services\/|scripts\/|kafkajs)/],
  ['scripts', /^(?!kafkajs)/],
];

/** The built-in pipelines use nothing that an outsider's could not. */
const BUILT_IN = /^libs\/pipelines\/(?!input\/)[^/]+\//;
const PUBLIC_ENTRIES = ['libs/streams/index.ts', 'libs/pipelines/input/index.ts'];

function isAllowed(file, target) {
  const [pipeline] = BUILT_IN.exec(file) ?? [];
  if (pipeline) return target.startsWith(pipeline) || PUBLIC_ENTRIES.includes(target);
  const [part, pattern] = ALLOWED.find(([prefix]) => file.startsWith(`${prefix}/`));
  const own = part === 'services' ? file.split('/').slice(0, 2).join('/') : part;
  return target.startsWith(`${own}/`) || pattern.test(target);
}

function importsOf(file) {
  const names = [...readFileSync(join(root, file), 'utf8').matchAll(/(?:from|import\(?)\s*'([^']+)'/g)].map(
    ([, name]) => name,
  );
  return names.map((name) => (name.startsWith('.') ? relative(root, join(root, dirname(file), name)) : name));
}

test('imports go one way', () => {
  const files = ['libs', 'services', 'infra', 'scripts']
    .flatMap((top) => readdirSync(join(root, top), { recursive: true }).map((path) => join(top, path)))
    .filter((path) => /\.ts$/.test(path) && !/\.test\.ts$|\/testing\//.test(path));
  const edges = files.flatMap((file) => importsOf(file).map((target) => [file, target]));
  expect(edges.length).toBeGreaterThan(500);
  expect(edges.filter(([file, target]) => !isAllowed(file, target))).toEqual([]);
});

test.each([
  ['services/aggregation/service.ts', 'services/enrichment/service.ts'],
  ['libs/streams/aggregate.ts', 'libs/engine/task/task.ts'],
  ['libs/engine/task/task.ts', 'node:fs'],
  ['libs/engine/task/task.ts', 'libs/pipelines/index.ts'],
  ['libs/pipelines/taxi/exodus.ts', 'libs/streams/measures.ts'],
  ['libs/pipelines/taxi/exodus.ts', 'libs/pipelines/flights/event.ts'],
  ['libs/deployment/status.ts', 'kafkajs'],
  ['libs/sinks/mysql/select.ts', 'services/cli/main.ts'],
])('%s may not import %s', (file, target) => {
  expect(isAllowed(file, target)).toBe(false);
});
