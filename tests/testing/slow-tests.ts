/** With these, `.ci/run` would take over half an hour on two cores. `npm run test:platforms -- slow` runs them. */
export const SLOW_TESTS = [
  'tests/deploy/image.test.ts',
  'tests/full/history.test.ts',
  'tests/full/kafka-operators.test.ts',
  'tests/full/local-cassandra.test.ts',
  'tests/full/results.test.ts',
  'tests/full/security-connections.test.ts',
  'tests/full/tables.test.ts',
  'tests/full/upgrade.test.ts',
];
