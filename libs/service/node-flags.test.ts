import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { NODE_FLAGS } from './node-flags.ts';
import { packageRoot } from './package-root.ts';

test('the image starts Node as the local stack does', () => {
  const [, entrypoint] = /^ENTRYPOINT (.*)$/m.exec(readFileSync(join(packageRoot(), 'infra', 'Dockerfile'), 'utf8'));
  expect(JSON.parse(entrypoint).slice(1, -1)).toEqual(NODE_FLAGS);
});
