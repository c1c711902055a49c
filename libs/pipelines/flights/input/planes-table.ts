import type { ReferenceRow } from '../../../streams/index.ts';
import {
  type Cells,
  missing,
  optionalCode,
  optionalInteger,
  type Positions,
  type ReferenceTable,
  referenceRows,
  type TableFormat,
} from '../../input/index.ts';
import { TAIL_NAMES } from './flight-fields.ts';

type Role = 'tail' | 'year';

const format: TableFormat<ReferenceRow, unknown, Role> = {
  name: 'planes',
  columns: { tail: TAIL_NAMES, year: ['year_built', 'year', 'YEAR MFR'] },
  needs: (): Role[] => ['tail', 'year'],
  parse(row: Cells, at: Positions<Role>): ReferenceRow[] {
    const tail = optionalCode(row, at.tail) ?? missing(at.tail);
    const year = optionalInteger(row, at.year, 0, 9999) ?? 0;
    return referenceRows('planes', tail, { yearBuilt: year > 1900 ? String(year) : undefined });
  },
};

/** Rows are keyed by upper-case tail number, with `yearBuilt`. */
export const planesTable: ReferenceTable = {
  name: 'planes',
  help: "the year in which each aircraft was built (tailnum, year), such as Data Expo's plane-data.csv",
  formats: [format],
};
