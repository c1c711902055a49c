import { expect, test } from 'vitest';
import { chooseFeed } from './choose-feed.ts';

const filesOf = (digests) => [...digests].map((digest, index) => ({ name: `${digest}${index}.csv`, digest }));
const choose = (digests, earlier = [], again = false) =>
  chooseFeed(filesOf(digests), earlier, { again, isDemo: false });
const sent = (digests, state = 'ENDED') => ({ feed: choose(digests).feed, digests: [...digests], state, limit: null });

test.each([
  ['new files are sent, in an order of their own', 'ba', [], 'ab', false, []],
  ['a file that was sent is refused', 'a', [sent('a')], '', false, [/a0.csv was already sent, as feed/]],
  ['its new companion is sent', 'ab', [sent('a')], 'b', false, [/a0.csv was already sent/]],
  ['a copy in the same call counts once', 'aa', [], 'a', false, [/a1.csv has the same content as a0.csv/]],
  ['an interrupted send resumes', 'ba', [sent('ab', 'SENDING')], 'ab', true, []],
  ['also when part of the call was refused', 'ab', [sent('a'), sent('b', 'SENDING')], 'b', true, [/already sent/]],
  [
    'part of an interrupted send is refused',
    'a',
    [sent('ab', 'SENDING')],
    '',
    false,
    [/is unfinished; send all its files/],
  ],
  ['an abandoned send is refused', 'a', [sent('a', 'ABANDONED')], '', false, [/already sent in part/]],
])('%s', (_, given, earlier, toSend, isResumed, refusals) => {
  const choice = choose(given, earlier);
  expect(choice.files.map(({ digest }) => digest).join('')).toBe(toSend);
  expect(choice.resumes !== undefined).toBe(isResumed);
  expect(choice.refusals).toEqual(refusals.map((pattern) => expect.stringMatching(pattern)));
});

test('--again makes a new feed, which resumes like any other', () => {
  const first = sent('a');
  const { feed, files } = choose('a', [first], true);
  expect([feed, files.length]).toEqual([`${first.feed}-2`, 1]);
  const second = { ...sent('a', 'SENDING'), feed };
  for (const again of [true, false]) expect(choose('a', [first, second], again).resumes).toBe(second);
});
