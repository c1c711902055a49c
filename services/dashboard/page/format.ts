const formats = new Map<string, Intl.DateTimeFormat>();

function formatter(options: Intl.DateTimeFormatOptions): (text: string, timeZone?: string) => string {
  return (text, timeZone = 'UTC') => {
    // The address bar can hold anything.
    if (Number.isNaN(Date.parse(text))) return text;
    const key = JSON.stringify([options, timeZone]);
    // British order for dates, and American names for zones.
    const format =
      formats.get(key) ?? new Intl.DateTimeFormat(options.timeZoneName ? 'en-US' : 'en-GB', { timeZone, ...options });
    formats.set(key, format);
    return format.format(new Date(text)).replace(',', '');
  };
}

const CLOCK = { hour: '2-digit', minute: '2-digit', hourCycle: 'h23' } as const;

export const NEW_YORK = 'America/New_York';
export const longDay = formatter({ weekday: 'short', day: 'numeric', month: 'short', year: 'numeric' });
export const shortDay = formatter({ day: 'numeric', month: 'short' });
export const monthName = formatter({ month: 'short', year: 'numeric' });
export const weekdayName = formatter({ weekday: 'long' });
export const clock = formatter(CLOCK);
export const zonedClock = formatter({ ...CLOCK, timeZoneName: 'short' });

/** Such as `6 Feb 05:00 – 23:00 CST`. */
export function timeSpan(from: string, to: string, zone: string): string {
  const [first, last] = [shortDay(from, zone), shortDay(to, zone)];
  return `${first} ${clock(from, zone)} – ${last === first ? '' : `${last} `}${zonedClock(to, zone)}`;
}

export function isDay(text: string | undefined): text is string {
  return text !== undefined && new Date(text).toJSON()?.slice(0, 10) === text;
}

export type Format = (value: number) => string;

/** Always so many decimals, so that a column lines up. */
export function fixed(places: number, before = '', after = ''): Format {
  const format = new Intl.NumberFormat('en-US', { minimumFractionDigits: places, maximumFractionDigits: places });
  return (value) => {
    const digits = format.format(Math.abs(value));
    return `${value < 0 && /[1-9]/.test(digits) ? '−' : ''}${before}${digits}${after}`;
  };
}

export const count = fixed(0);
export const percent = fixed(1, '', '%');
export const wholePercent = fixed(0, '', '%');
export const minutes = fixed(1, '', '\u00a0min');
export const wholeMinutes = fixed(0, '', '\u00a0min');
export const dollars = fixed(2, '$');

export function counted(value: number, noun: string): string {
  return `${count(value)} ${noun}${value === 1 ? '' : 's'}`;
}

export function compact(value: number): string {
  return value.toLocaleString('en-US', { notation: 'compact', maximumSignificantDigits: 3 });
}

export function listed(names: readonly string[]): string {
  const shown = names.length > 4 ? [...names.slice(0, 3), `${names.length - 3} more`] : names;
  return new Intl.ListFormat('en-GB').format(shown);
}
