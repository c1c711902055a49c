import { Command } from 'commander';
import { expect, test } from 'vitest';
import { addInput, requestOf } from '../../../services/cli/input-request.ts';
import { fileOf } from '../../input/testing/files.ts';
import { flights } from '../../pipelines/flights/pipeline.ts';
import { PIPELINES } from '../../pipelines/index.ts';
import { ChunkCache } from '../chunks/chunk-cache.ts';
import { readFiles } from './read-files.ts';
import { withParts } from './request.ts';

const HEADER = 'FL_DATE,OP_CARRIER,FL_NUM,ORIGIN,DEST,CRS_DEP_TIME,DEP_DELAY,CRS_ARR_TIME,ARR_DELAY';
const row = (number) => `2016-05-31,ZZ,${number},BOS,LGA,1700,40,1800,40`;
const format = {
  name: 'routes',
  columns: { from: ['ORIGIN'], to: ['DEST'] },
  needs: () => ['from', 'to'],
  parse: () => [],
};
const routes = { ...flights, name: 'routes', source: { ...flights.source, references: [], formats: [format] } };

async function given(content, flags, work) {
  const pipelines = [...PIPELINES, routes];
  const options = addInput(new Command().exitOverride(), pipelines).parse(flags, { from: 'user' }).opts();
  const warnings = [];
  const reporter = { say() {}, warn: (text) => warnings.push(text), progress: () => ({ update() {}, stop() {} }) };
  const result = await withParts(requestOf([fileOf(content)], options, pipelines), reporter, (parts) =>
    work(parts, reporter),
  );
  return { result, warnings };
}

const takers = (...names) =>
  given(
    `${HEADER}\n${row(1)}`,
    names.flatMap((name) => ['--pipeline', name]),
    (parts) => parts.map(({ pipeline, files }) => `${pipeline.name} ${files.length}`),
  );

test('where two pipelines can read a file, it says which took it and which could have', async () => {
  expect(await takers()).toEqual({
    result: ['flights 1'],
    warnings: [expect.stringMatching(/read by the flights pipeline, though routes could.*--pipeline/)],
  });
});

test('--pipeline picks any of them, or several', async () => {
  expect(await takers('routes')).toEqual({ result: ['routes 1'], warnings: [] });
  expect(await takers('routes', 'flights', 'taxi')).toEqual({ result: ['flights 1', 'routes 1'], warnings: [] });
  await expect(takers('taxi')).rejects.toThrow('is input for the flights pipeline, not for taxi');
});

test('rows that repeat a flight are counted', async () => {
  const numbers = Array.from({ length: 2000 }, (_, index) => index + 1);
  const content = [HEADER, ...[...numbers, 7, 7, 1999].map(row)].join('\n');
  const { warnings } = await given(content, ['--pipeline', 'flights'], ([{ pipeline, files }], reporter) => {
    const options = { pipeline, references: [], startedAt: Date.now(), jobs: new Set(), reporter };
    const cache = new ChunkCache();
    return readFiles(files, options, { isStored: false, findsThings: false }, cache).finally(() => cache.close());
  });
  expect(warnings).toEqual([expect.stringMatching(/repeats an earlier row's flight in 3 rows.*first at line 2002/)]);
});
