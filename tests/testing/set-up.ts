import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { PortClaims } from '../../infra/local-stack/ports.ts';
import { installPrerequisites } from '../../infra/local-stack/prerequisites.ts';
import { FIRST_SERVICE_PORT, USUAL_PORTS } from '../../infra/local-stack/start-up.ts';
import { packageRoot } from '../../libs/service/package-root.ts';
import { SERVICES } from '../../services/cli/services.ts';

/** System tests run the built program against real servers. */
export default async function setUp() {
  execFileSync(process.execPath, [join(packageRoot(), 'scripts', 'bootstrap.mjs')], { stdio: 'inherit' });
  await installPrerequisites(
    { PATH: process.env.PATH, HOME: process.env.HOME, JAVA_HOME: process.env.JAVA_HOME },
    console.error,
  );
  // Every stack then moves to random ports, so none takes over the port of a server that another test has stopped.
  const claims = new PortClaims();
  const servicePorts = Object.keys(SERVICES).map((_, index) => FIRST_SERVICE_PORT + index);
  for (const port of [...Object.values(USUAL_PORTS), ...servicePorts]) await claims.claim(port);
  return () => claims.release();
}
