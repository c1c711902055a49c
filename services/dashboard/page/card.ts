import { byId, type Child, element, scrollBox, type TableCell, table, withCode } from './dom.ts';
import type { Problem } from './source.ts';

export interface CardLayout {
  readonly section: string;
  readonly id: string;
  readonly title: string;
  /** In twelfths of a wide page. */
  readonly width: 4 | 5 | 6 | 7 | 8 | 12;
  readonly controls?: readonly Child[];
  readonly content: readonly Child[];
}

export interface Figures {
  readonly head: readonly string[];
  readonly rows: readonly (readonly TableCell[])[];
}

/** A titled box with its loading, empty and error states. Its controls are never rebuilt, so they keep the focus. */
export class Card {
  readonly #summary = element('p', 'summary');
  readonly #problem = element('p', 'problem');
  readonly #empty = element('p', 'empty', 'Loading…');
  readonly #details = element('details', '', element('summary', '', 'Show as a table'));
  readonly #tableBox: HTMLElement;
  readonly #body: HTMLElement;
  #figures: Figures | undefined;

  constructor({ section, id, title, width, controls = [], content }: CardLayout) {
    this.#tableBox = scrollBox(`${title}, as a table`);
    this.#details.append(this.#tableBox);
    this.#details.addEventListener('toggle', () => this.#fillTable());
    this.#body = element('div', 'body', ...content, this.#details);
    this.#body.hidden = this.#problem.hidden = true;
    const header = element('header', '', element('h3', '', title), element('div', 'controls', ...controls));
    const parts = [header, this.#summary, this.#problem, this.#empty, this.#body];
    byId(section).append(Object.assign(element('article', `card width-${width}`, ...parts), { id }));
  }

  /** `summary` says in words what the content shows; `figures` is the same as a table. */
  show(summary: string, figures?: Figures): void {
    this.#summary.replaceChildren(...withCode(summary));
    this.#figures = figures;
    this.#details.hidden = !figures;
    this.#empty.hidden = true;
    this.#body.hidden = false;
    this.#fillTable();
  }

  showEmpty(advice: string): void {
    this.#summary.replaceChildren();
    this.#empty.replaceChildren(element('span', '', ...withCode(advice)));
    this.#empty.hidden = false;
    this.#body.hidden = true;
  }

  readonly report = (problem: Problem | undefined): void => {
    this.#problem.hidden = !problem;
    if (!problem) return;
    this.#problem.replaceChildren(...withCode(`Not up to date. ${problem.message}`));
    if (this.#empty.textContent === 'Loading…') this.#empty.textContent = 'Nothing to show yet.';
  };

  #fillTable(): void {
    if (this.#details.open && this.#figures)
      this.#tableBox.replaceChildren(table(this.#figures.head, this.#figures.rows));
  }
}
