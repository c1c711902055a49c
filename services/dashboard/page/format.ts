function formatter(options: Intl.DateTimeFormatOptions): (text: string) => string {
  const format = new Intl.DateTimeFormat('en-GB', { timeZone: 'UTC', ...options });
  // The address bar can hold anything.
  return (text) => (Number.isNaN(Date.parse(text)) ? text : format.format(new Date(text)).replace(',', ''));
}

export const longDay = formatter({ weekday: 'short', day: 'numeric', month: 'short', year: 'numeric' });
export const shortDay = formatter({ day: 'numeric', month: 'short' });
export const monthName = formatter({ month: 'short', year: 'numeric' });
export const newYorkTime = formatter({ timeZone: 'America/New_York', timeStyle: 'short' });

export function count(value: number): string {
  return value.toLocaleString('en-US', { maximumFractionDigits: 0 });
}

export function exact(value: number): string {
  return value.toLocaleString('en-US', { maximumFractionDigits: 9 });
}

export function counted(value: number, noun: string): string {
  return `${count(value)} ${noun}${value === 1 ? '' : 's'}`;
}

export function compact(value: number): string {
  return value.toLocaleString('en-US', { notation: 'compact', maximumFractionDigits: 1 });
}

export function minutes(value: number): string {
  return `${value.toFixed(1)}\u00a0min`;
}

export function finality(isFinal: boolean): string {
  return isFinal ? 'final' : 'provisional';
}
