/** A file's rejected rows are stored with its events, so that a send can be finished without reading the file again. */
import { deflateRawSync, inflateRawSync } from 'node:zlib';
import { codecOf } from '../../avro/codec.ts';
import { Writer } from '../../avro/writer.ts';
import { type SetAside, setAsideShape } from '../../engine/task/set-aside.ts';

const PAGE_BYTES = 512 * 1024;

export class RejectedPages {
  readonly byReason: Record<string, number> = {};
  count = 0;
  readonly #writer = new Writer(1024);
  readonly #onPage: (number: number, page: Buffer) => void;

  constructor(onPage: (number: number, page: Buffer) => void) {
    this.#onPage = onPage;
  }

  add(record: SetAside): void {
    this.byReason[record.reason] = (this.byReason[record.reason] ?? 0) + 1;
    codecOf(setAsideShape).write(this.#writer, record);
    if (this.#writer.size > PAGE_BYTES) this.flush();
  }

  flush(): void {
    if (this.#writer.size > 0) this.#onPage(this.count++, deflateRawSync(this.#writer.written(), { level: 1 }));
    this.#writer.size = 0;
  }
}

export function rejectedIn(page: Buffer): SetAside[] {
  const records: SetAside[] = [];
  codecOf(setAsideShape).decodeAll(inflateRawSync(page), records);
  return records;
}
