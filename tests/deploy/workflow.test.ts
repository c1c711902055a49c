import { expect, test } from 'vitest';
import { actionlint, readProjectFile, run } from './testing/tools.ts';

const workflow = readProjectFile('.github/workflows/ci.yml');
const lint = async (input) => run([await actionlint(), '-'], { input });

test('actionlint accepts the workflow', async () => {
  expect(await lint(workflow)).toBe('');
});

test('actionlint refuses an unknown key', async () => {
  await expect(lint(workflow.replace('timeout-minutes', 'timeout'))).rejects.toThrow('unexpected key "timeout"');
});
