import type { Cause } from '../../../libs/service/problem.ts';
import type { Answers } from '../api/answers.ts';
import { byId, element, withCode } from './dom.ts';
import { type Problem, Source } from './source.ts';

const HEADLINES: Readonly<Partial<Record<Cause, string>>> = {
  'service-down': 'A service is down',
  'service-failing': 'A service keeps failing',
  'lost-input': 'Records were lost',
  'refused-topic': 'A topic is refused',
  'damaged-table': 'A table is not whole',
};

/** What concerns the whole page: whether it is whole and up to date, and whether it shows synthetic data. */
export class Notices {
  #stream: Answers['status'] | undefined;
  #streamProblem: Problem | undefined;
  #tablesProblem: Problem | undefined;
  #history: Answers['history'] | undefined;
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
    const isNews = JSON.stringify(status.problems) !== JSON.stringify(this.#stream?.problems);
    this.#stream = status;
    if (!isNews) return;
    byId('problems').replaceChildren(
      ...status.problems.map(({ cause, message }) =>
        element(
          'p',
          'notice trouble',
          element('strong', '', `${HEADLINES[cause] ?? 'A problem'}. `),
          ...withCode(message),
        ),
      ),
    );
  }

  showHistory(history: Answers['history']): void {
    const isNews = history.notes.join() !== this.#history?.notes.join();
    this.#history = history;
    if (isNews)
      byId('history-notes').replaceChildren(...history.notes.map((note) => element('p', 'notice', ...withCode(note))));
    this.#draw();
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
    byId('demo-note').hidden = !this.#hasDemoRows && !this.#history?.hasDemo;
    const [text, mood] = this.#pulse();
    Object.assign(byId('pulse'), { textContent: text, className: `pulse ${mood}` });
  }

  #pulse(): [text: string, mood: 'good' | 'bad' | ''] {
    if (this.#tablesProblem) return ['Not updating', 'bad'];
    if (this.#streamProblem) return ['Stream status unknown', 'bad'];
    if (!this.#stream) return ['Connecting', ''];
    const { stages, feeds, problems } = this.#stream;
    const [first] = problems;
    if (first)
      return [
        first.cause === 'service-down' ? `${first.subject} is down` : (HEADLINES[first.cause] ?? 'A problem'),
        'bad',
      ];
    if (feeds.some(({ state }) => state === 'stalled')) return ['A feed has stalled', 'bad'];
    if (feeds.some(({ heldBy }) => heldBy !== null)) return ['Streaming', 'good'];
    return [stages.some(({ lag }) => lag > 0) ? 'Catching up' : 'Up to date', 'good'];
  }
}
