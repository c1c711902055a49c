export function sum<T>(items: readonly T[], amountOf: (item: T) => number): number {
  return items.reduce((total, item) => total + amountOf(item), 0);
}

/** The first on a tie. There must be an item. */
export function highest<T>(items: readonly T[], amountOf: (item: T) => number): T {
  return items.reduce((best, item) => (amountOf(item) > amountOf(best) ? item : best));
}

/** The distinct names, the one with the largest total first. */
export function ranked<T>(items: readonly T[], nameOf: (item: T) => string, amountOf: (item: T) => number): string[] {
  const totals = new Map<string, number>();
  for (const item of items) totals.set(nameOf(item), (totals.get(nameOf(item)) ?? 0) + amountOf(item));
  return [...totals].sort((a, b) => b[1] - a[1]).map(([name]) => name);
}
