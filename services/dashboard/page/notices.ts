import type { Answers } from '../api/answers.ts';
import { byId, element, withCode } from './dom.ts';
import { type Problem, Source } from './source.ts';

/** What concerns the whole page: whether it is up to date, and whether it shows synthetic data. */
export class Notices {
  #stream: Answers['status'] | undefined;
  #streamProblem: Problem | undefined;
  #tablesProblem: Problem | undefined;
  #hasDemoRows = false;

  readonly source = new Source('demo', {
    show: (answer) => {
      this.#hasDemoRows = answer.has_demo_rows;
    },
    report: (problem) => {
      const isNews = problem?.message !== this.#tablesProblem?.message;
      this.#tablesProblem = problem;
      // A screen reader speaks an alert each time that it is written.
      if (isNews) this.#drawOutage();
      this.#draw();
    },
  });

  showStream(status: Answers['status']): void {
    this.#stream = status;
  }

  reportStream(problem: Problem | undefined): void {
    this.#streamProblem = problem;
    this.#draw();
  }

  #drawOutage(): void {
    const problem = this.#tablesProblem;
    byId('outage').hidden = !problem;
    byId('outage').replaceChildren(
      element('strong', '', 'The tables cannot be read. '),
      ...withCode(`${problem?.message ?? ''}. The page shows what it last saw, and keeps trying.`),
    );
  }

  #draw(): void {
    // Kafka knows of a demo that caused no anomaly; MySQL knows of the usual one while Kafka is away.
    byId('demo-note').hidden = !this.#hasDemoRows && !this.#stream?.feeds.some(({ isDemo }) => isDemo);
    const [text, mood] = this.#pulse();
    Object.assign(byId('pulse'), { textContent: text, className: `pulse ${mood}` });
  }

  #pulse(): [text: string, mood: 'good' | 'bad' | ''] {
    if (this.#tablesProblem) return ['Not updating', 'bad'];
    if (this.#streamProblem) return ['Stream status unknown', 'bad'];
    if (!this.#stream) return ['Connecting', ''];
    const { stages, feeds } = this.#stream;
    const stopped = stages.find(({ replicas }) => replicas === 0);
    if (stopped) return [`${stopped.service} is down`, 'bad'];
    if (feeds.some(({ state }) => state === 'stalled')) return ['A feed has stalled', 'bad'];
    if (feeds.some(({ heldBy }) => heldBy !== null)) return ['Streaming', 'good'];
    return [stages.some(({ lag }) => lag > 0) ? 'Catching up' : 'Up to date', 'good'];
  }
}
