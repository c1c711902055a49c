import { OperationError } from '../../libs/service/errors.ts';

/** A run that fails its check gives no figures, but the error shows them, as they may have taken minutes. */
export async function ifRight<Figures>(figures: Figures, check: () => Promise<void> | void): Promise<Figures> {
  try {
    await check();
  } catch (error) {
    if (!(error instanceof OperationError)) throw error;
    throw new OperationError(`${error.message}\nSo these do not count: ${JSON.stringify(figures)}`);
  }
  return figures;
}

/** Runs count only if they give the same results. The first to give a table sets what is expected of it. */
export class Agreement {
  readonly #expected = new Map<string, { readonly subject: string; readonly rows: readonly string[] }>();

  check(subject: string, table: string, unsortedRows: readonly string[]): void {
    if (unsortedRows.length === 0) throw new OperationError(`In ${table}, ${subject} has no rows to compare.`);
    const rows = unsortedRows.toSorted();
    const expected = this.#expected.get(table) ?? { subject, rows };
    this.#expected.set(table, expected);
    for (let index = 0; index < Math.max(rows.length, expected.rows.length); index++) {
      if (rows[index] === expected.rows[index]) continue;
      throw new OperationError(
        `In ${table}, ${subject} has ${rows[index] ?? 'no row'} where ${expected.subject} has ${expected.rows[index] ?? 'none'}.`,
      );
    }
  }
}
