export type Child = Node | string;

/** Strings become text nodes. The page builds no HTML from text anywhere, so data cannot turn into markup. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  className = '',
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag);
  if (className) made.className = className;
  made.append(...children);
  return made;
}

export function byId(id: string): HTMLElement {
  return document.getElementById(id) as HTMLElement;
}

/** Text whose parts between backticks are commands. */
export function withCode(text: string): Child[] {
  return text.split('`').map((part, index) => (index % 2 ? element('code', '', part) : part));
}

/** A box that scrolls must take the focus, or a keyboard could not scroll it. */
export function scrollBox(label: string, className = ''): HTMLElement {
  const box = element('div', `scroll ${className}`);
  return Object.assign(box, { tabIndex: 0, role: 'group', ariaLabel: label });
}

export function swatch(colour: string, label: string): HTMLElement {
  const mark = element('i', 'swatch');
  mark.style.backgroundColor = colour;
  return element('span', 'key', mark, label);
}

export function provisionalKey(): HTMLElement {
  return element('span', 'key', element('i', 'swatch provisional'), 'Provisional');
}

export function figure(label: string, value: string): HTMLElement {
  return element('div', '', element('dt', '', label), element('dd', '', value));
}

export type TableCell = Child | number;

export function table(head: readonly string[], rows: readonly (readonly TableCell[])[]): HTMLElement {
  const alignment = (column: number): string => (typeof rows[0]?.[column] === 'number' ? 'number' : '');
  const line = (tag: 'th' | 'td', cells: readonly TableCell[]): HTMLElement =>
    element(
      'tr',
      '',
      ...cells.map((cell, column) =>
        element(
          tag,
          alignment(column),
          typeof cell === 'number' ? cell.toLocaleString('en-US', { maximumFractionDigits: 9 }) : cell,
        ),
      ),
    );
  const body = element('tbody', '', ...rows.map((row) => line('td', row)));
  return element('table', '', element('thead', '', line('th', head)), body);
}
