import { STANDARD_INPUT } from './files/expand-path.ts';
import { lenientDecoder, originalBytes } from './files/text-encoding.ts';
import type { RowOrigin, Warn } from './rows.ts';
import { textBatches } from './text-rows.ts';

export interface Line extends RowOrigin {
  /** Trimmed, and never empty. */
  readonly text: string;
}

/**
 * The lines of a stream as they come, one array for each chunk that completes any; blank lines are left out.
 * `for await (const lines of readLines(process.stdin, warn))`. Throws `UsageError` at a line over the length limit.
 */
export async function* readLines(
  source: AsyncIterable<Buffer>,
  warn: Warn,
  name = STANDARD_INPUT,
): AsyncGenerator<Line[]> {
  const decode = lenientDecoder(name, warn);
  for await (const rows of textBatches(source, { name, delimiter: undefined, decode })) {
    const lines: Line[] = [];
    while (rows.next()) {
      const raw = rows.raw();
      const text = decode(raw).trim();
      if (text !== '') lines.push({ line: rows.line, text, bytes: () => originalBytes(raw, rows.encoding) });
    }
    if (lines.length > 0) yield lines;
  }
}
