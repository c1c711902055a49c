/** Their columns then fit a processor's cache. */
export const BLOCK_RECORDS = 256;

/** Some records that lie in one buffer, as columns. It is itself the `LogRecord` at `index`. */
export class RecordBlock {
  data: Buffer = Buffer.alloc(0);
  count = 0;
  /** All before it have been processed. */
  index = 0;
  readonly offsets = new Float64Array(BLOCK_RECORDS);
  readonly timestamps = new Float64Array(BLOCK_RECORDS);
  readonly starts = new Int32Array(BLOCK_RECORDS);
  readonly ends = new Int32Array(BLOCK_RECORDS);

  get offset(): number {
    return this.offsets[this.index] as number;
  }

  get timestamp(): number {
    return this.timestamps[this.index] as number;
  }

  get start(): number {
    return this.starts[this.index] as number;
  }

  get end(): number {
    return this.ends[this.index] as number;
  }

  /** Of the records from `index` up to `end`. */
  latestTimestampBefore(end: number): number {
    let latest = -1;
    for (let row = this.index; row < end; row++) latest = Math.max(latest, this.timestamps[row] as number);
    return latest;
  }

  begin(data: Buffer): void {
    this.data = data;
    this.count = 0;
    this.index = 0;
  }

  add(offset: number, timestamp: number, start: number, end: number): void {
    const row = this.count++;
    this.offsets[row] = offset;
    this.timestamps[row] = timestamp;
    this.starts[row] = start;
    this.ends[row] = end;
  }
}
