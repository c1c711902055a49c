import { expect, test } from 'vitest';
import { verdictOn } from './verdict.ts';

const feed = (count) => ({ feed: 'f', inputTopic: 'flight-events', startedAt: 100, count });
const counted = (arrived, rejected = 0) => feed({ sent: 10, arrived, rejected });
const loss = (subject, foundAt) => ({ cause: 'lost-input', subject, message: 'lost', foundAt });
const judge = (feeds, problems) => verdictOn(feeds, problems, ['flight-events', 'taxi-events']);

test.each([
  ['every event arrived', [counted(10)], [], 0, 0],
  ['one is missing, and nobody noticed a loss', [counted(9)], [], 1, 0],
  ['an old feed whose loss was accepted', [{ ...counted(9), isOld: true }], [], 0, 1],
  ['an old feed whose loss stands', [{ ...counted(9), isOld: true }], [loss('flight-events', 200)], 2, 0],
  ['one too many arrived', [counted(11)], [], 1, 0],
  ['enrichment rejected some', [counted(10, 2)], [], 0, 1],
  ['a loss that the count rules out', [counted(10)], [loss('flight-events', 200)], 0, 1],
  ['a loss that the count confirms', [counted(9)], [loss('flight-events', 200)], 2, 0],
  ['a loss, and no count', [feed(undefined)], [loss('flight-events', 200)], 1, 0],
  ['an older loss, and no count', [feed(undefined)], [loss('flight-events', 50)], 0, 1],
  ['a loss in another pipeline', [feed(undefined)], [loss('taxi-events', 200)], 0, 1],
  ['a loss behind enrichment', [counted(10)], [loss('flight-state-daily', 200)], 1, 0],
  ['a loss behind enrichment that is going on', [counted(10)], [loss('flight-state-daily', undefined)], 1, 0],
  ['any loss, when all is waited for', [], [loss('taxi-events', 50)], 1, 0],
  ['an emptied table', [counted(10)], [{ cause: 'damaged-table', subject: 't', message: '' }], 1, 0],
  [
    'a dead service that had nothing to do',
    [counted(10)],
    [{ cause: 'service-down', subject: 's', message: '' }],
    0,
    1,
  ],
])('%s', (_name, feeds, problems, failures, warnings) => {
  const verdict = judge(feeds, problems);
  expect([verdict.failures.length, verdict.warnings.length]).toEqual([failures, warnings]);
});
