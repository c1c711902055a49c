import { expect, test } from 'vitest';
import { episodesOf } from './episodes.ts';

const hourFrom = (hour, peak, other = {}) => ({
  rule: 'surge',
  place: 'ATL',
  description: '',
  feed: 'one',
  window_start: `2008-01-07 ${hour}:00:00.000`,
  window_end: `2008-01-07 ${hour + 1}:00:00.000`,
  peak,
  ...other,
});

test('windows that touch are one episode, and a gap starts another', () => {
  expect(episodesOf([hourFrom(10, 40), hourFrom(11, 30), hourFrom(13, 35)])).toMatchObject([
    { started_at: '2008-01-07T13:00:00Z', windows: 1, peak: 35 },
    {
      started_at: '2008-01-07T10:00:00Z',
      ended_at: '2008-01-07T12:00:00Z',
      windows: 2,
      peak: 40,
      peak_at: '2008-01-07T10:00:00Z',
    },
  ]);
});

test.each([{ rule: 'forecast' }, { place: 'ORD' }, { feed: 'two' }])('a window with %j stays apart', (other) => {
  const episodes = episodesOf([hourFrom(10, 30), hourFrom(10, 30, other), hourFrom(11, 30)]);
  expect(episodes.map(({ windows }) => windows)).toEqual([2, 1]);
});
