import type { DayAnswers } from '../../api/day-answers.ts';

export interface Found {
  readonly code: string;
  readonly name: string;
  readonly view: 'airport' | 'airline' | 'route';
  readonly choices: Readonly<Record<string, string>>;
}

const MOST = 8;

/** A route by its two codes; then the airport or airline with that code; then those with all the words in their names. */
export function find({ airports, airlines }: DayAnswers['names'], text: string): Found[] {
  const words = wordsOf(text);
  if (words.length === 0) return [];
  const all: Found[] = [
    ...airlines.map(({ code, name }) => ({ code, name, view: 'airline' as const, choices: { airline: code } })),
    ...airports.map(({ code, name, city, state }) => ({
      code,
      name: [name, !name.includes(city) && city, state].filter(Boolean).join(', '),
      view: 'airport' as const,
      choices: { airport: code },
    })),
  ];
  const matching = all.filter(({ code, name }) => {
    const own = wordsOf(`${code} ${name}`);
    return words.every((word) => own.some((one) => one.startsWith(word)));
  });
  const exact = matching.filter(({ code }) => code.toLowerCase() === words.join(' '));
  const ends = words
    .filter((word) => word !== 'to')
    .map((word) => airports.find(({ code }) => code.toLowerCase() === word));
  const [from, to] = ends.length === 2 ? ends : [];
  const routes: Found[] =
    from && to
      ? [
          {
            code: `${from.code}–${to.code}`,
            name: `${from.city} to ${to.city}`,
            view: 'route',
            choices: { origin: from.code, destination: to.code },
          },
        ]
      : [];
  return [...new Set([...routes, ...exact, ...matching])].slice(0, MOST);
}

function wordsOf(text: string): string[] {
  return (
    text
      .toLowerCase()
      .replaceAll(/['’]/g, '')
      .match(/[\p{L}\d]+/gu) ?? []
  );
}
