import { expect, test } from 'vitest';
import { scratchFolder } from '../../infra/local-stack/testing/scratch.ts';
import { condaProgram } from '../testing/conda.ts';
import { readProjectFile, run } from './testing/tools.ts';

const workflow = readProjectFile('.github/workflows/ci.yml');
const lint = async (input) => run([await condaProgram('actionlint'), '-'], { input });

test('actionlint accepts the workflow', async () => {
  expect(await lint(workflow)).toBe('');
});

test('actionlint refuses an unknown key', async () => {
  await expect(lint(workflow.replace('timeout-minutes', 'timeout'))).rejects.toThrow('unexpected key "timeout"');
});

test('without micromamba a check says what to install', async () => {
  const bare = { PATH: '', XDG_CACHE_HOME: scratchFolder() };
  await expect(condaProgram('actionlint', bare)).rejects.toThrow(/needs actionlint.*no micromamba on the PATH/);
});
