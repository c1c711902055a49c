import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { LocalStack } from '../../infra/local-stack/stack.ts';
import { withDeployment } from '../../libs/deployment/deployment.ts';
import { cliJson, cliOk, runCli, startCli } from './cli.ts';

/** A whole local stack in a folder of its own, driven through the built command. */
export class TestStack {
  folder = mkdtempSync(join(tmpdir(), 'taxiway-test-'));
  home = join(this.folder, 'home');
  env = { TAXIWAY_HOME: this.home };

  start = (...args) => startCli(args, this.env);
  run = (...args) => runCli(args, this.env);
  ok = (...args) => cliOk(args, this.env);
  json = (...args) => cliJson(args, this.env);
  rows = (table, ...args) => this.json('show', table, '--all', ...args);
  status = () => this.json('status');

  /** The variables that the services run with. */
  serverEnv() {
    return new LocalStack(this.home).environment(this.env);
  }

  pidOf(name) {
    const { servers, services } = new LocalStack(this.home).describe();
    return [...servers, ...services].find((one) => one.name === name).pid;
  }

  onKafka(work) {
    return withDeployment({ env: this.serverEnv(), log: console, patienceMs: 60_000 }, work);
  }

  write(name, content) {
    writeFileSync(join(this.folder, name), content);
    return join(this.folder, name);
  }

  async remove() {
    await new LocalStack(this.home).down();
    rmSync(this.folder, { recursive: true, force: true });
  }
}
