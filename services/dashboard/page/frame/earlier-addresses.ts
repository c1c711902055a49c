/** The page was once a single view, with a section after `#` and a day for each card. */

const VIEWS_OF_SECTIONS = new Map([
  ['#flights', 'states'],
  ['#anomalies', 'crowding'],
  ['#questions', 'questions'],
  ['#taxis', 'taxis'],
  ['#plugins', 'tables'],
  ['#files', 'status'],
  ['#health', 'status'],
]);

/** The choices that each view took. A day or a month among them becomes the page's day. */
const EARLIER_CHOICES: Readonly<Record<string, { readonly days: string[]; readonly others: string[] }>> = {
  states: { days: [], others: ['state', 'measure'] },
  crowding: { days: ['flight-anomalies-day'], others: ['rule'] },
  questions: { days: [], others: ['year', 'scale'] },
  taxis: { days: ['jfk-day', 'taxi-anomalies-day', 'month'], others: ['taxi-measure'] },
};

/** What such an address means now; undefined if it is not one. */
export function upgraded(
  choices: Readonly<Record<string, string>>,
  hash: string,
): Record<string, string | undefined> | undefined {
  const section = VIEWS_OF_SECTIONS.get(hash);
  if (choices.view !== undefined && !section) return undefined;
  const [, table] = Object.keys(choices).flatMap((name) => /^(\w+)\.(?:period|measure|key)$/.exec(name) ?? []);
  const implied = Object.entries(EARLIER_CHOICES).find(([, { days, others }]) =>
    [...days, ...others].some((name) => name in choices),
  );
  const view = section ?? implied?.[0] ?? (table && 'tables');
  if (!view) return undefined;
  if (view === 'tables' && table) {
    const [period, measure, key] = ['period', 'measure', 'key'].map((name) => choices[`${table}.${name}`]);
    return { view: 'table', table, day: dayIn(period), measure, key };
  }
  const { days = [], others = [] } = EARLIER_CHOICES[view] ?? {};
  const day = [...days, 'day'].map((name) => choices[name]).find(Boolean);
  return { view, day: dayIn(day), ...Object.fromEntries(others.map((name) => [name, choices[name]])) };
}

function dayIn(period: string | undefined): string | undefined {
  return period?.length === 'YYYY-MM'.length ? `${period}-01` : period;
}
