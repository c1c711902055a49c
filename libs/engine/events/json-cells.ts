/** A column holds a record, list, map or bytes as JSON. Nearly all are null or empty, and take a short cut. */

export function toJson(value: unknown): string {
  if (value === null) return 'null';
  if (value?.constructor !== Object) return JSON.stringify(value);
  for (const _ in value) return JSON.stringify(value);
  return '{}';
}

/** A new value at each call, so that its reader may change it. */
export function parseJson(text: string): unknown {
  if (text === 'null') return null;
  if (text === '{}') return {};
  return text.includes('"Buffer"') ? JSON.parse(text, reviveBytes) : JSON.parse(text);
}

function reviveBytes(_key: string, value: { type?: unknown; data?: unknown } | null): unknown {
  return value?.type === 'Buffer' && Array.isArray(value.data) ? Buffer.from(value.data) : value;
}
