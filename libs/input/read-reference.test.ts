import iconv from 'iconv-lite';
import { describe, expect, it } from 'vitest';
import { readReferenceFile } from './read-reference.ts';
import { fileOf } from './testing/files.ts';
import { FLIGHT_HEADER, pipelines } from './testing/read.ts';

async function read(table: string, content: string | Buffer) {
  const warnings: string[] = [];
  const rows = await readReferenceFile(fileOf(content), table, pipelines, (message) => warnings.push(message));
  return { rows: Object.fromEntries(rows.map(({ key, fields }) => [key, fields])), warnings };
}

describe('readReferenceFile', () => {
  it.each([
    ['"iata","airport","city","state"\n"qqq","The \\"Q\\" Field ",NA,"tx"', { name: 'The "Q" Field', state: 'TX' }],
    ['IATA_CODE;AIRPORT;CITY;STATE\nQQQ;;Quail;New Mexico', { city: 'Quail', state: 'NM' }],
    ['Airport ID,IATA,Timezone,DST,TimezoneName\n12478,QQQ,-6,A,America/Chicago', { zone: 'America/Chicago' }],
    ['IATA,Timezone,Timezone\nQQQ,-6,America/Chicago', { zone: 'America/Chicago' }],
    ['IATA,State,Timezone\nQQQ,TX,-6', { state: 'TX' }],
  ])('reads airports from %j', async (content, fields) => {
    expect(await read('airports', content)).toEqual({ rows: { QQQ: fields }, warnings: [] });
  });

  it('says that it guessed a code page', async () => {
    const { rows, warnings } = await read('airports', iconv.encode('IATA,Name\nQQQ,Muñoz’s', 'windows-1252'));
    expect(rows).toEqual({ QQQ: { name: 'Muñoz’s' } });
    expect(warnings).toEqual([expect.stringContaining('Windows-1252')]);
  });

  it('leaves out bad rows, naming their lines', async () => {
    const rows = ['IATA,State,tz', 'QQA,TX,Mars/Base', `QQB,${'X'.repeat(65)},`, 'IATA,State,tz', 'QQC,TX,'];
    expect(await read('airports', rows.join('\n'))).toEqual({
      rows: { QQC: { state: 'TX' } },
      warnings: [expect.stringMatching(/2 bad rows\n.*line 2: tz "Mars\/Base".*\n.*line 3: State .* longer than 64/)],
    });
  });

  it('keeps only the planes that have a year after 1900', async () => {
    const { rows, warnings } = await read('planes', 'tailnum,type,year\nN1\nN2,x,None\nN3,x,0000\nn4,x,1998.0\n');
    expect(rows).toEqual({ N4: { yearBuilt: '1998' } });
    expect(warnings).toEqual([]);
  });

  it('spells boroughs one way', async () => {
    const { rows } = await read('zones', 'Location ID,borough\n05,STATEN  ISLAND\n265,N/A\n300,Yonkers');
    expect(rows).toEqual({ 5: { borough: 'Staten Island' }, 300: { borough: 'Yonkers' } });
  });

  it.each([
    ['planes', `Year,TailNum,${FLIGHT_HEADER}\n`, 'it is no file for --planes'],
    ['zones', 'LocationID,Zone\n1,Park', 'needs: LocationID (or zone_id), Borough'],
    ['airports', 'Name,City,State\nQ,Quail,TX', 'lacks the column IATA'],
    ['zones', 'LocationID,Borough\none,Bronx', 'has no usable row'],
  ])('refuses for --%s %j', async (table, content, message) => {
    await expect(read(table, content)).rejects.toThrow(message);
  });
});
