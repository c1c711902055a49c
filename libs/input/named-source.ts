import type { EventSource, ReferenceTable } from '../pipelines/event-source.ts';

export interface NamedSource {
  readonly name: string;
  readonly source: EventSource;
}

/** The reference tables that these pipelines take, each with the name and help text of its flag. */
export function referenceTablesOf(pipelines: readonly NamedSource[]): ReferenceTable[] {
  return pipelines.flatMap(({ source }) => source.references ?? []);
}
