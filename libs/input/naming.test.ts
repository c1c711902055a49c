import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { words } from '../pipelines/words/pipeline.ts';
import { folderOf, zipOf } from './testing/files.ts';
import { FLIGHT_HEADER, read, readPath } from './testing/read.ts';

const WHOLE = `${FLIGHT_HEADER}\n2015-01-15,JFK,BOS,900,3,1000,,0,0\n`;

describe('folders that name columns', () => {
  const PART = 'Day,DEST,CRS_DEP_TIME,DEP_DELAY,CRS_ARR_TIME,ARR_DELAY\n15,BOS,900,3,1000,\n';
  const files = {
    'Year=2015/_month=01/ORIGIN=JFK/part-0': PART,
    'Year=2015/_month=2/ORIGIN=%4CAX/part-0': PART,
    'Year=2015/_month=2/ORIGIN=__HIVE_DEFAULT_PARTITION__/part-0': PART,
    'Year=2015/_SUCCESS': '',
  };

  it('supply them, in a zip too, and tell like files apart', async () => {
    const { times, rejected, digests, warnings } = await readPath(folderOf(files));
    expect(times).toEqual(['DEPARTURE 2015-01-15T14:03:00Z', 'DEPARTURE 2015-02-15T17:03:00Z']);
    expect([rejected, warnings]).toMatchObject([[{ detail: 'ORIGIN has no value' }], []]);
    expect(new Set(digests).size).toBe(3);
    expect(await read(zipOf(files))).toMatchObject({ times, digests });
  });

  it('count when they lie above the path that is named', async () => {
    const { times } = await readPath(join(folderOf(files), 'Year=2015/_month=01/ORIGIN=JFK/part-0'));
    expect(times).toEqual(['DEPARTURE 2015-01-15T14:03:00Z']);
  });

  it('neither override a column nor change the digest of a file that is whole', async () => {
    const found = await readPath(folderOf({ 'ORIGIN=LAX/carrier=ZZ/run=7/a': WHOLE }));
    expect(found).toMatchObject({
      events: [{ origin: 'JFK', flight: 'ZZ#2' }],
      readingOptions: ['details carrier=ZZ'],
    });
    expect(await read(WHOLE)).toMatchObject({ digests: found.digests, readingOptions: ['details'] });
  });
});

describe('what a folder holds besides data', () => {
  it('is summed up in a few lines when nothing is usable', async () => {
    const notes = Object.fromEntries(Array.from({ length: 300 }, (_, n) => [`n${n}.txt`, 'hello']));
    const { message } = await readPath(folderOf({ ...notes, '_old/a': WHOLE, _SUCCESS: '', empty: '' })).catch(
      (e) => e,
    );
    expect(message.split('\n')).toEqual(
      [
        /holds no usable file/,
        /_old: begins with _/,
        /n0.txt \(and 299 more\): is in no known/,
        /_SUCCESS/,
        /empty: is empty/,
      ].map((text) => expect.stringMatching(text)),
    );
  });

  it('is skipped with a warning, even where it shares a few columns', async () => {
    const { events, warnings } = await readPath(
      folderOf({
        '_delta_log/0.json': '{}',
        carriers: 'Code,Description\nZZ,Zed Air\n',
        flights: WHOLE,
        weather: 'origin,year,month,day,hour,temp,dewp,humid,wind_dir\nJFK,2013,1,1,1,39,26,59,270\n',
      }),
    );
    expect(events).toHaveLength(1);
    expect(warnings).toEqual(
      [/Delta table/, /carriers: is in no known format/, /weather: looks like flights/].map((text) =>
        expect.stringMatching(text),
      ),
    );
  });
});

describe('--column', () => {
  const renamed = WHOLE.replace('ORIGIN', 'from_airport');

  it('is suggested, with the nearest names, but never for a column that means something else', async () => {
    await expect(read(renamed)).rejects.toThrow('--column ORIGIN=from_airport');
    const { message } = await read(WHOLE.replace('DEP_DELAY', 'DEP_DELAY_NEW,WEATHER_DELAY,remark')).catch(
      (error) => error,
    );
    expect(message).toMatch(/--column DEP_DELAY=NAME$/);
  });

  it('finds a column under any spelling of either name', async () => {
    expect(await read(renamed, { columns: ['origin airport=FromAirport'] })).toMatchObject({
      events: [{ origin: 'JFK' }],
      readingOptions: ['details --column originairport=fromairport'],
    });
  });

  it("wins over a column's own name, and leaves other files alone", async () => {
    const { events } = await read(WHOLE, { columns: ['ORIGIN=DEST', 'DEST=ORIGIN'] });
    expect(events).toMatchObject([{ origin: 'BOS', destination: 'JFK' }]);
    await expect(read(WHOLE, { columns: ['ORIGIN=DEST'] })).rejects.toThrow('lacks the column DEST');
    expect(
      (await readPath(folderOf({ a: WHOLE, b: renamed }), { columns: ['ORIGIN=from_airport'] })).events,
    ).toHaveLength(2);
  });

  it.each([
    [['ORIGN=ORIGIN'], 'The nearest are ORIGIN'],
    [['ORIGIN'], 'as in ORIGIN=from_airport'],
    [['TAIL_NUM=aircraft'], 'no file has such a column'],
    [['ORIGIN=a', 'ORIGIN_AIRPORT=b'], 'contradicts'],
  ])('refuses %j', async (columns, message) => {
    await expect(read(WHOLE, { columns })).rejects.toThrow(message);
  });

  it.each([
    'id;Review Text\n1;"one; two"\n2;\n3;"three\nfour"',
    '{"id":1,"review_text":"one; two"}\n{"id":2}\n{"review_text":"three\\nfour"}',
  ])('picks the text to count from %j', async (content) => {
    const { events } = await read(content, { pipeline: words, textColumn: 'review text' });
    expect(events).toMatchObject([{ text: 'one; two' }, { text: 'three\nfour' }]);
    await expect(read(content, { pipeline: words, textColumn: 'title' })).rejects.toThrow('has no column "title"');
  });
});
