import type { PeriodRows } from '../api/answers.ts';
import { choose, chosen } from './choices.ts';
import { element } from './dom.ts';

type Options = readonly (readonly [value: string, label: string])[];

export class Dropdown {
  readonly element = element('select');

  constructor(name: string, label: string) {
    this.element.ariaLabel = label;
    this.element.addEventListener('change', () => choose(name, this.element.value));
  }

  /** Touches only what differs, as a list that is open would otherwise jump under the user's hand. */
  offer(options: Options, value: string): void {
    const select = this.element;
    for (const [index, [optionValue, text]] of options.entries()) {
      const present = select.options[index];
      if (present?.value !== optionValue) select.add(new Option(text, optionValue), index);
      else if (present.text !== text) present.text = text;
    }
    while (select.length > options.length) select.remove(options.length);
    if (select.value !== value) select.value = value;
  }
}

/** One of a fixed set, of which the first is the default. */
export class Switch<Option extends { readonly label: string }> {
  readonly element: HTMLElement;
  readonly #name: string;
  readonly #options: ReadonlyMap<string, Option>;

  constructor(name: string, label: string, options: Readonly<Record<string, Option>>) {
    this.#name = name;
    this.#options = new Map(Object.entries(options));
    const dropdown = new Dropdown(name, label);
    dropdown.offer(
      [...this.#options].map(([key, option]) => [key, option.label]),
      this.#key,
    );
    this.element = dropdown.element;
  }

  get value(): Option {
    return this.#options.get(this.#key) as Option;
  }

  get #key(): string {
    const key = chosen(this.#name) ?? '';
    return this.#options.has(key) ? key : ([...this.#options.keys()][0] as string);
  }
}

/** Offers only the periods that have data, however far apart. With none chosen it follows the latest. */
export class PeriodPicker {
  readonly element: HTMLElement;
  readonly #name: string;
  readonly #format: (period: string) => string;
  readonly #dropdown: Dropdown;
  readonly #earlier: HTMLElement;
  readonly #later: HTMLElement;
  #known: Omit<PeriodRows<unknown>, 'rows'> = { period: null, periods: [] };

  constructor(name: string, label: string, format: (period: string) => string) {
    this.#name = name;
    this.#format = format;
    this.#dropdown = new Dropdown(name, label);
    this.#earlier = this.#stepButton('‹', `${label}: earlier`, -1);
    this.#later = this.#stepButton('›', `${label}: later`, 1);
    this.element = element('span', 'picker', this.#earlier, this.#dropdown.element, this.#later);
    this.show(this.#known);
  }

  get value(): string | undefined {
    return chosen(this.#name);
  }

  show(known: Omit<PeriodRows<unknown>, 'rows'>): void {
    this.#known = known;
    const { value } = this;
    const latest = value === undefined && known.period ? `${this.#format(known.period)} (latest)` : 'Latest';
    const periods = [...new Set([...known.periods, ...(value ? [value] : [])])].sort().reverse();
    this.#dropdown.offer([['', latest], ...periods.map((one) => [one, this.#format(one)] as const)], value ?? '');
    // Not `disabled`, which would take the focus from a button that has just been pressed.
    this.#earlier.ariaDisabled = String(!this.#neighbour(-1));
    this.#later.ariaDisabled = String(!this.#neighbour(1));
  }

  #neighbour(step: number): string | undefined {
    const { periods, period } = this.#known;
    const current = this.value ?? period ?? '';
    return step < 0 ? periods.filter((one) => one < current).at(-1) : periods.find((one) => one > current);
  }

  #stepButton(sign: string, label: string, step: number): HTMLElement {
    const button = Object.assign(element('button', '', sign), { type: 'button', ariaLabel: label });
    button.addEventListener('click', () => {
      const period = this.#neighbour(step);
      if (period) choose(this.#name, period);
    });
    return button;
  }
}
