import { Rejection } from '../../../streams/rejection.ts';
import { CsvRow } from '../csv-row.ts';

export const column = { index: 0, name: 'cell' };

export function cellOf(text: string, delimiter = ',') {
  const row = new CsvRow(delimiter);
  row.scan(Buffer.from(`"${text}"`), 0, true);
  return row;
}

/** What `read` gives, or its rejection as `reason: detail`. */
export function outcomeOf<Value>(read: () => Value) {
  try {
    return read();
  } catch (error) {
    if (error instanceof Rejection) return `${error.reason}: ${error.detail}`;
    throw error;
  }
}
