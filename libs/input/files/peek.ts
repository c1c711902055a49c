/** The first `sizeBytes` or more of a stream, and the whole stream again, which must be read to be closed. */
export async function peek(
  source: AsyncIterable<Buffer>,
  sizeBytes: number,
): Promise<[head: Buffer, whole: AsyncIterable<Buffer>]> {
  const iterator = source[Symbol.asyncIterator]();
  let head: Buffer = Buffer.alloc(0);
  while (head.length < sizeBytes) {
    const next = await iterator.next();
    if (next.done) break;
    head = Buffer.concat([head, next.value]);
  }
  async function* whole(): AsyncGenerator<Buffer> {
    try {
      if (head.length > 0) yield head;
      for (let next = await iterator.next(); !next.done; next = await iterator.next()) yield next.value;
    } finally {
      await iterator.return?.();
    }
  }
  return [head, whole()];
}

/** The first `sizeBytes` of a stream, which is then closed. */
export async function headOf(source: AsyncIterable<Buffer>, sizeBytes: number): Promise<Buffer> {
  let head: Buffer = Buffer.alloc(0);
  for await (const chunk of source) {
    head = Buffer.concat([head, chunk]);
    if (head.length >= sizeBytes) break;
  }
  return head.subarray(0, sizeBytes);
}
