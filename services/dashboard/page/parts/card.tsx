import type { ComponentChildren, VNode } from 'preact';
import { changed, chosen, go } from '../frame/address.ts';
import type { Asked } from '../frame/api.ts';

interface CardProps {
  readonly title?: string;
  /** In twelfths of a wide screen. */
  readonly width?: 4 | 5 | 6 | 7 | 8;
  readonly controls?: ComponentChildren;
  readonly children: ComponentChildren;
}

export function Card({ title, width, controls, children }: CardProps): VNode {
  return (
    <section class={`card width-${width ?? 12}`} aria-label={title}>
      {title && (
        <header>
          <h2>{title}</h2>
          <div class="controls">{controls}</div>
        </header>
      )}
      {children}
    </section>
  );
}

interface LoadedProps<Answer> {
  readonly asked: Asked<Answer>;
  /** Whether the last answer would mislead once the service cannot renew it. */
  readonly mustBeFresh?: boolean;
  children(answer: Answer): ComponentChildren;
}

export function Loaded<Answer>({ asked: { answer, failure }, mustBeFresh, children }: LoadedProps<Answer>): VNode {
  if (answer !== undefined && !failure?.isRefusal && !(failure && mustBeFresh)) return <>{children(answer)}</>;
  if (!failure) return <p class="empty loading">Loading…</p>;
  return (
    <p class="empty failure">
      <Prose text={failure.message} />
    </p>
  );
}

/** What stands between backticks is set as code. */
export function Prose({ text }: { text: string }): VNode {
  return <>{text.split('`').map((piece, index) => (index % 2 === 1 ? <code key={piece}>{piece}</code> : piece))}</>;
}

export function Summary({ text }: { text: string }): VNode {
  return (
    <p class="summary">
      <Prose text={text} />
    </p>
  );
}

export function Empty({ text }: { text: string }): VNode {
  return (
    <p class="empty">
      <Prose text={text} />
    </p>
  );
}

export function Provisional(): VNode {
  return <span class="badge provisional">provisional</span>;
}

/** A place or an airline, as on a taxiway's sign, with its name. */
export function Signed({ code, name, href }: { code: string; name: string; href: string }): VNode {
  return (
    <a class="signed" href={href}>
      <b class="sign">{code}</b> <span>{name}</span>
    </a>
  );
}

/** The option that the address names, or else the first. */
export function chosenOf<T>(name: string, options: Readonly<Record<string, T>>): T {
  const wanted = chosen(name) ?? '';
  return (Object.hasOwn(options, wanted) ? options[wanted] : Object.values(options)[0]) as T;
}

export function Switch({
  name,
  label,
  options,
}: {
  name: string;
  label: string;
  options: Readonly<Record<string, { label: string }>>;
}): VNode {
  const entries = Object.entries(options);
  const value = entries.find(([, option]) => option === chosenOf(name, options))?.[0];
  return (
    <Choice name={name} label={label} value={value} options={entries.map(([key, option]) => [key, option.label])} />
  );
}

interface ChoiceProps {
  readonly name: string;
  readonly label: string;
  readonly value: string | undefined;
  /** The value undefined leaves the choice out of the address. */
  readonly options: readonly (readonly [value: string | undefined, label: string])[];
}

export function Choice({ name, label, value, options }: ChoiceProps): VNode {
  const onChange = ({ currentTarget }: { currentTarget: HTMLSelectElement }): void =>
    go(changed({ [name]: options[currentTarget.selectedIndex]?.[0], page: undefined }));
  return (
    <select aria-label={label} value={JSON.stringify(value ?? null)} onChange={onChange}>
      {options.map(([option, text]) => (
        <option key={option} value={JSON.stringify(option ?? null)}>
          {text}
        </option>
      ))}
    </select>
  );
}
