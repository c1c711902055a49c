import { expect, it } from 'vitest';
import { Pace } from './pace.ts';

it('takes small steps and asks for more time after a transaction has expired, until commits are quick again', () => {
  const pace = new Pace();
  pace.failed(40);
  expect(pace).toEqual({ fetchesPerStep: 6, transactionTimeoutMs: 10_000 });
  pace.failed(12_000);
  pace.committed(2000);
  expect(pace).toEqual({ fetchesPerStep: 1, transactionTimeoutMs: 24_000 });
  for (let commits = 0; commits < 8; commits++) pace.committed(50);
  expect(pace).toEqual({ fetchesPerStep: 6, transactionTimeoutMs: 10_000 });
});

it('shrinks its steps before a transaction expires', () => {
  const pace = new Pace();
  pace.committed(5000);
  expect(pace).toEqual({ fetchesPerStep: 3, transactionTimeoutMs: 10_000 });
});
