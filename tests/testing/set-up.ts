import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { installPrerequisites } from '../../infra/local-stack/prerequisites.ts';
import { packageRoot } from '../../libs/service/package-root.ts';

/** System tests run the built program against real servers. */
export default async function setUp() {
  execFileSync(process.execPath, [join(packageRoot(), 'scripts', 'bootstrap.mjs')], { stdio: 'inherit' });
  await installPrerequisites(
    { PATH: process.env.PATH, HOME: process.env.HOME, JAVA_HOME: process.env.JAVA_HOME },
    console.error,
  );
}
