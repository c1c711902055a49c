import { writeFileSync } from 'node:fs';
import { printRows } from '../../services/cli/output/printer.ts';
import { terminal } from '../../services/cli/output/terminal.ts';
import { chartSvg } from './chart.ts';
import { ENGINES, type Figures } from './engines.ts';
import { watchStolenPercent } from './measured-process.ts';
import { pairedRatios, type Summary, summarise } from './statistics.ts';

/** A run from which more is stolen is repeated; the last attempt stands. */
const MAX_STOLEN_PERCENT = 5;

export interface RecorderOptions {
  readonly attempts: number;
  readonly json?: string;
  readonly chart?: string;
}

/** Prints and saves each run's figures at once, so that a benchmark that is cut short loses none. */
export class Recorder {
  /** The machine and the input. */
  readonly setUp: Record<string, string | number> = {};
  readonly failures: string[] = [];
  readonly #options: RecorderOptions;
  readonly #runs = new Map<string, Figures[]>();

  constructor(options: RecorderOptions) {
    this.#options = options;
  }

  /** A failure ends only this work. */
  async attempt(name: string, work: () => Promise<unknown>): Promise<void> {
    try {
      await work();
    } catch (error) {
      this.failures.push(name);
      terminal.say(`${name} FAILED: ${error instanceof Error ? error.message : error}`);
    }
  }

  measure(part: string, subject: string, run: () => Promise<Figures>): Promise<void> {
    const name = part === subject ? part : `${part}, ${subject}`;
    return this.attempt(name, async () => {
      let figures: Figures = {};
      for (let attempt = 1; attempt <= this.#options.attempts; attempt++) {
        const watch = watchStolenPercent();
        figures = await run();
        const stolenPercent = watch();
        figures[`${part}.stolenCpuPercent`] = stolenPercent;
        if (stolenPercent <= MAX_STOLEN_PERCENT) break;
        terminal.say(`${name}: the hypervisor took ${stolenPercent.toFixed(1)}% of the CPU in attempt ${attempt}.`);
      }
      this.#runs.set(subject, [...(this.#runs.get(subject) ?? []), figures]);
      terminal.say(`[${Math.round(process.uptime())} s] ${name}: ${JSON.stringify(summarise([figures]).median)}`);
      this.#save();
    });
  }

  async report(): Promise<void> {
    const results = this.#results();
    const rows = [...results].flatMap(([subject, { median, spread }]) =>
      Object.entries(median).map(([figure, value]) => ({
        subject,
        figure,
        median: value,
        least: spread[figure]?.[0],
        most: spread[figure]?.[1],
      })),
    );
    terminal.say(JSON.stringify(this.setUp));
    await printRows(
      'table',
      { subject: 'text', figure: 'text', median: 'integer', least: 'integer', most: 'integer' },
      rows,
    );
    const raced = [...results].filter(
      ([subject, { median }]) => ENGINES.some((engine) => engine === subject) && 'eventsPerSecond' in median,
    );
    if (this.#options.chart) writeFileSync(this.#options.chart, chartSvg(new Map(raced)));
    if (this.failures.length > 0) terminal.say(`Failed: ${this.failures.join('; ')}.`);
  }

  #results(): Map<string, Summary> {
    const runs = [...this.#runs, ['ratios', pairedRatios(this.#runs)] as const];
    return new Map(runs.map(([subject, figures]) => [subject, summarise(figures)]));
  }

  #save(): void {
    if (!this.#options.json) return;
    const results = [...this.#results()].map(([subject, { median, spread }]) => [subject, { ...median, spread }]);
    const json = { ...Object.fromEntries(results), setUp: this.setUp };
    writeFileSync(this.#options.json, `${JSON.stringify(json, null, 2)}\n`);
  }
}
