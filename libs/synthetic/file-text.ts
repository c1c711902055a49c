const CHUNK_CHARS = 64 * 1024;

/** The text of a file, in chunks of whole lines. */
export function* fileText(firstLine: string, lines: Iterable<string>, lineEnd = '\n'): Generator<string> {
  let chunk = `${firstLine}\n`;
  for (const line of lines) {
    if (chunk.length >= CHUNK_CHARS) {
      yield chunk;
      chunk = '';
    }
    chunk += line + lineEnd;
  }
  yield chunk;
}

/** The label is a column, so that it survives when the file is cut or sorted. */
export function labelledCsv(header: string, rows: Iterable<string>): Iterable<string> {
  return fileText(`${header},source`, rows, ',synthetic\n');
}
