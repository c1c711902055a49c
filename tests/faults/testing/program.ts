import { appendFileSync } from 'node:fs';
import { startCli } from '../../testing/cli.ts';

/** One run of the built command, with its output in a file. */
export class Program {
  /** Set once the test expects it to end; any other end is a crash. */
  isDoomed = false;
  hasEnded = false;
  #run;

  constructor(args, env, logFile) {
    this.logFile = logFile;
    this.#run = startCli(args, env);
    const { stdout, stderr } = this.#run.child;
    for (const stream of [stdout, stderr]) stream.on('data', (text) => appendFileSync(logFile, text));
    this.done = this.#run.done.finally(() => {
      this.hasEnded = true;
    });
  }

  get text() {
    return this.#run.output.stdout + this.#run.output.stderr;
  }

  /** The latest log record with that message. */
  logged(message) {
    const line = this.text.split('\n').findLast((one) => one.endsWith(`"msg":"${message}"}`));
    return line && JSON.parse(line);
  }

  async isReady() {
    const url = this.logged('started')?.url;
    if (!url) return false;
    return fetch(`${url}/readyz`, { signal: AbortSignal.timeout(5000) }).then(
      async (answer) => (await answer.text()) === 'ok\n',
      () => false,
    );
  }

  signal(name) {
    this.#run.child.kill(name);
  }

  end(signal) {
    this.isDoomed = true;
    this.signal(signal);
    return this.done;
  }
}
