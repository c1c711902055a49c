import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { expect, test } from 'vitest';
import { packageRoot } from '../libs/service/package-root.ts';

const root = packageRoot();

const JOBS = ['avro', 'streams', 'pipelines'];
const TASKS = [...JOBS, 'engine', 'service'];
const HISTORY = [...TASKS, 'input', 'sql', 'topology', 'legacy', 'history'];
const ON_KAFKA = [...HISTORY, 'kafka', 'runtime', 'deployment'];

/** Each folder of libs, with the folders and files there that it may import besides its own. */
const LIBS = {
  avro: [],
  service: [],
  streams: ['avro', 'pipelines/pipeline.ts'],
  pipelines: ['avro', 'streams', 'service/errors.ts'],
  synthetic: JOBS,
  engine: ['avro', 'streams'],
  input: [...JOBS, 'service'],
  kafka: ['avro', 'service', 'engine/task', 'streams/rejection.ts'],
  runtime: ['avro', 'streams', 'engine', 'service', 'kafka'],
  sql: [...TASKS, 'query', 'topology'],
  topology: [...TASKS, 'sql', 'history', 'runtime/ledger-entry.ts'],
  legacy: HISTORY,
  history: HISTORY,
  memory: HISTORY,
  query: [...HISTORY, 'memory', 'sinks/mysql'],
  deployment: [...ON_KAFKA, 'sinks'],
  sinks: ON_KAFKA,
  client: [...ON_KAFKA, 'memory', 'query', 'sinks'],
};

/** What may be imported from outside libs. Of the services, the command alone wires the others together. */
const WIRING = [
  ['services/cli/', /^(services|infra\/local-stack)\//],
  ['libs/client/', /^infra\/local-stack\//],
  ['infra/', /^infra\//],
  ['scripts/', /^(services|infra|scripts|tests\/testing)\//],
];

/** A server's driver stays behind the part that wraps it. */
const DRIVERS = [
  [/^(kafkajs|@kafkajs)\b/, /^libs\/kafka\//],
  [/^mysql2\b/, /^libs\/sinks\/mysql\//],
  [/^cassandra-driver\b/, /^(libs\/sinks\/cassandra|infra)\//],
  [/^@duckdb\//, /^(libs\/(query|sql)|scripts)\//],
];

/** These do no I/O, so the same code runs on Kafka, in memory and in a test. */
const PURE = /^libs\/(avro|streams|pipelines|engine)\//;
const WITHOUT_IO = ['avsc', 'node:module', 'node:zlib'];

/** The built-in pipelines use nothing that an outsider's could not. */
const BUILT_IN = /^libs\/pipelines\/(?!input\/)[^/]+\//;
const PUBLIC_ENTRIES = ['libs/streams/index.ts', 'libs/pipelines/input/index.ts', 'libs/pipelines/detail-fields.ts'];

function isAllowed(file, target) {
  const [pipeline] = BUILT_IN.exec(file) ?? [];
  if (pipeline) return target.startsWith(pipeline) || PUBLIC_ENTRIES.includes(target);
  const [top, part] = file.split('/');
  if (target.startsWith(`${top}/${part}/`)) return true;
  if (target.startsWith('libs/')) {
    return top !== 'libs' || LIBS[part].some((name) => `${target}/`.startsWith(`libs/${name}/`));
  }
  if (/^(services|infra|scripts|tests)\//.test(target)) {
    return WIRING.some(([prefix, pattern]) => file.startsWith(prefix) && pattern.test(target));
  }
  if (PURE.test(file)) return WITHOUT_IO.includes(target);
  return DRIVERS.every(([driver, wrapper]) => !driver.test(target) || wrapper.test(file));
}

/** Imports of types count too: a reader must follow them all the same. */
function importsOf(file) {
  const found = readFileSync(join(root, file), 'utf8').matchAll(/\b(?:from |import |import\()'([^'\s]+)'/g);
  return [...found].map(([, name]) => (name.startsWith('.') ? relative(root, join(root, dirname(file), name)) : name));
}

/** One circle for each import that closes one. */
function circlesIn(graph) {
  const [circles, done] = [[], new Set()];
  const visit = (file, path) => {
    if (path.includes(file)) circles.push([...path.slice(path.indexOf(file)), file].join(' → '));
    else if (!done.has(file)) {
      for (const target of new Set(graph.get(file))) visit(target, [...path, file]);
      done.add(file);
    }
  };
  for (const file of graph.keys()) visit(file, []);
  return circles;
}

const graph = new Map(
  ['libs', 'services', 'infra', 'scripts']
    .flatMap((top) => readdirSync(join(root, top), { recursive: true }).map((path) => join(top, path)))
    .filter((path) => /\.tsx?$/.test(path) && !/\.test\.tsx?$|\/testing\//.test(path))
    .map((file) => [file, importsOf(file)]),
);

test('every folder of libs has a rule', () => {
  expect(readdirSync(join(root, 'libs')).filter((name) => !(name in LIBS))).toEqual([]);
});

test('imports go one way', () => {
  const edges = [...graph].flatMap(([file, targets]) => targets.map((target) => [file, target]));
  expect(edges.length).toBeGreaterThan(500);
  expect(edges.filter(([file, target]) => !isAllowed(file, target)).map((edge) => edge.join(' → '))).toEqual([]);
});

test('no file imports itself by way of others', () => {
  expect(circlesIn(graph)).toEqual([]);
});

test('a circle is found, and two ways to one file are none', () => {
  const diamond = { a: ['b', 'c'], b: ['d'], c: ['d'] };
  expect(circlesIn(new Map(Object.entries(diamond)))).toEqual([]);
  expect(circlesIn(new Map(Object.entries({ ...diamond, d: ['b'] })))).toEqual(['b → d → b']);
});

test.each([
  ['services/aggregation/service.ts', 'services/enrichment/service.ts'],
  ['services/dashboard/service.ts', 'infra/local-stack/stack.ts'],
  ['libs/streams/aggregate.ts', 'libs/engine/task/task.ts'],
  ['libs/engine/task/task.ts', 'node:fs'],
  ['libs/engine/task/task.ts', 'libs/pipelines/index.ts'],
  ['libs/pipelines/taxi/exodus.ts', 'libs/streams/measures.ts'],
  ['libs/pipelines/taxi/exodus.ts', 'libs/pipelines/flights/event.ts'],
  ['libs/kafka/cluster.ts', 'libs/runtime/ledger.ts'],
  ['libs/history/history.ts', 'libs/deployment/deployment.ts'],
  ['libs/memory/test-driver.ts', 'libs/kafka/cluster.ts'],
  ['libs/deployment/status.ts', 'kafkajs'],
  ['libs/topology/topology.ts', '@duckdb/node-api'],
  ['libs/client/index.ts', 'services/cli/servers.ts'],
  ['libs/sinks/mysql/select.ts', 'services/cli/main.ts'],
])('%s may not import %s', (file, target) => {
  expect(isAllowed(file, target)).toBe(false);
});
