/** What besides its content decides how a file's rows are read. History keeps it; with other options a file is read anew. */
import type { EventSource } from '../pipelines/event-source.ts';

/** Earlier releases read no details, and their options lack this word. */
const WITH_DETAILS = 'details';

export function readingOptionsOf(source: EventSource, options: readonly string[]): string | undefined {
  return [...(hasDetails(source) ? [WITH_DETAILS] : []), ...options].join(' ') || undefined;
}

/** Whether a file in history was stored without its other columns, which sending it again brings in. */
export function lacksDetails(source: EventSource, readingOptions: string): boolean {
  return hasDetails(source) && readingOptions.split(' ', 1)[0] !== WITH_DETAILS;
}

function hasDetails({ formats = [] }: EventSource): boolean {
  return formats.some(({ details }) => details !== undefined);
}
