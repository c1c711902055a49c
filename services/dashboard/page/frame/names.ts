import type { AirportName, DayAnswers } from '../../api/day-answers.ts';
import { useApi } from './api.ts';

/** Until they have come, a name is empty and the page shows codes alone. */
export class Names {
  readonly all: DayAnswers['names'];
  readonly #airports: ReadonlyMap<string, AirportName>;

  constructor(all: DayAnswers['names'] = { airports: [], airlines: [], zones: {} }) {
    this.all = all;
    this.#airports = new Map(all.airports.map((airport) => [airport.code, airport]));
  }

  airport(code: string): AirportName {
    return this.#airports.get(code) ?? { code, name: '', city: '', state: '', time_zone: 'UTC', point: null };
  }

  /** Such as `Chicago, IL`. */
  town(code: string): string {
    const { city, state } = this.airport(code);
    return [city, state].filter(Boolean).join(', ');
  }

  airline(code: string): string {
    return this.all.airlines.find((airline) => airline.code === code)?.name ?? '';
  }

  zone(id: number): string {
    return id === 0 ? 'No zone id' : (this.all.zones[id] ?? `Zone ${id}`);
  }
}

export function useNames(): Names {
  return new Names(useApi('names').answer);
}
