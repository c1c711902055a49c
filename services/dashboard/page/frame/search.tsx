import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { go, viewOf } from './address.ts';
import { find } from './find.ts';
import { useNames } from './names.ts';

/** What it finds are plain links, shown while the box or one of them has the focus. */
export function Search(): VNode {
  const [text, setText] = useState('');
  const found = find(useNames().all, text).map((one) => ({ ...one, address: viewOf(one.view, one.choices) }));
  const onKeyDown = (event: KeyboardEvent): void => {
    const stops = [...(event.currentTarget as Element).querySelectorAll<HTMLElement>('input, a')];
    const at = stops.indexOf(event.target as HTMLElement);
    if (event.key === 'Enter' && at === 0 && found[0]) {
      setText('');
      go(found[0].address);
    } else if (event.key === 'Escape') {
      stops[0]?.focus();
      setText('');
    } else if (event.key === 'ArrowDown' || event.key === 'ArrowUp') {
      event.preventDefault();
      stops[at + (event.key === 'ArrowDown' ? 1 : -1)]?.focus();
    }
  };
  return (
    <search class="search" onKeyDown={onKeyDown}>
      <input
        type="search"
        aria-label="Find an airport, airline or route"
        placeholder="Airport, airline or ORD LGA"
        autocomplete="off"
        value={text}
        onInput={(event) => setText(event.currentTarget.value)}
      />
      {text.trim() && (
        <ul aria-live="polite">
          {found.map(({ code, name, address }) => (
            <li key={address}>
              {/* Safari gives a link no focus, so the list would close before the click. */}
              <a href={address} onMouseDown={(event) => event.preventDefault()} onClick={() => setText('')}>
                <b class="sign">{code}</b> {name}
              </a>
            </li>
          ))}
          {found.length === 0 && <li class="muted">No airport or airline in the tables has that name.</li>}
        </ul>
      )}
    </search>
  );
}
