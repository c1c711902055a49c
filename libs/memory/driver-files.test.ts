import { expect, test } from 'vitest';
import { file, MAY } from '../history/testing/small-stack.ts';
import { flights } from '../pipelines/flights/pipeline.ts';
import { TestDriver } from './test-driver.ts';

test('the test driver adds files, joins them up, and takes one out again', async () => {
  const driver = new TestDriver(flights);
  const routes = () => driver.rows('flight_cascades').map(({ route }) => route);
  await driver.addFile('may.csv', file(...MAY));
  await driver.addFile('june.csv', file('2016-06-01,ZZ,3,N7ZZ,DEN,SEA,0100,40,0300,40,0'));
  expect(routes()).toEqual(['BOS LGA DEN SEA']);
  await driver.removeFile('june.csv');
  expect(routes()).toEqual(['BOS LGA DEN']);
  await expect(driver.removeFile('july.csv')).rejects.toThrow(/No feed or file "july.csv"/);
});
