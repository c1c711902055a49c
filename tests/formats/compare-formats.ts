import { isDeepStrictEqual as isSame } from 'node:util';
import { incompatibilities } from '../../infra/local-stack/registry/compatibility.ts';

const FREEZE = 'run `npm run formats:freeze`';

/** Why a release with the `current` formats could not take over from one with the `frozen`. Empty if it could. */
export function compareFormats(frozen, current) {
  return [
    ...compareEach('topic', frozen.topics, current.topics, compareTopic),
    ...compareEach('format', frozen.inner, current.inner, compareInner),
    ...compareEach('aggregate', frozen.sums, current.sums, (before, now) =>
      startsWith(now, before) ? [] : ['sums may only be appended'],
    ),
    ...compareEach('table', frozen.tables, current.tables, compareTable),
    ...compareEach('hash', frozen.hashes, current.hashes, (before, now) =>
      isSame(before, now) ? [] : ['stored state relies on its values'],
    ),
  ];
}

function compareEach(kind, frozen, current, compare) {
  const problemsOf = (name) => {
    if (!(name in current)) return ['it is gone'];
    return name in frozen ? compare(frozen[name], current[name]) : [`it is new; ${FREEZE}`];
  };
  return Object.keys({ ...frozen, ...current }).flatMap((name) =>
    problemsOf(name).map((problem) => `${kind} ${name}: ${problem}`),
  );
}

/** Both ways, as other people's readers and writers upgrade when they please. */
function compareTopic(before, now) {
  const meanings = new Map(logicalTypes(now.schema));
  return [
    ...(before.keep === now.keep ? [] : ['its retention has changed']),
    ...incompatibilities('FULL', JSON.stringify(now.schema), [JSON.stringify(before.schema)]),
    // Avro's own rules let milliseconds turn into microseconds.
    ...logicalTypes(before.schema)
      .filter(([path, type]) => meanings.get(path) !== type)
      .map(([path, type]) => `${path} is no longer ${type}`),
  ];
}

function logicalTypes(schema, path = '') {
  if (typeof schema !== 'object') return [];
  if (Array.isArray(schema)) return schema.flatMap((branch) => logicalTypes(branch, path));
  if (schema.logicalType) return [[path, schema.logicalType]];
  if (schema.fields) return schema.fields.flatMap(({ name, type }) => logicalTypes(type, `${path}.${name}`));
  return logicalTypes(schema.items ?? schema.values, path);
}

function compareInner(before, now) {
  if (now.format > before.format) return [`it was raised; ${FREEZE}`];
  if (now.format < before.format) return ['it was lowered'];
  return compareEach('layout', before.layouts, now.layouts, (old, layout) =>
    isSame(old, layout) ? [] : ['it has changed, so the format number must rise'],
  );
}

function compareTable(before, now) {
  if (!startsWith(now.migrations, before.migrations)) return ['a released migration has changed'];
  if (now.version > before.version) return [`it has a new version; ${FREEZE}`];
  return now.columns === before.columns ? [] : ['its columns have changed without a migration'];
}

function startsWith(list, start) {
  return isSame(list.slice(0, start.length), start);
}
