import { afterAll, beforeAll, beforeEach } from 'vitest';
import { leaveNothingBehind } from '../leave-nothing.mjs';
import { Servers } from './servers.ts';

/** One set of servers for the tests of a file. Its folder, with all logs, outlives a failure. */
export function sharedServers() {
  const servers = new Servers();
  let keepsLogs = true;
  beforeAll(async () => {
    leaveNothingBehind();
    await servers.start();
    keepsLogs = false;
  });
  beforeEach(async ({ onTestFailed }) => {
    onTestFailed(() => {
      keepsLogs = true;
    });
    await servers.revive();
  });
  afterAll(() => servers.stop({ keepsLogs }));
  return servers;
}
