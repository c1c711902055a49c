import { borrowBuffer } from './buffer-pool.ts';

const SIZE_BYTES = 4;
/** Well above what brokers allow by default. The first bytes of an HTTP or TLS answer read as more. */
const MAX_FRAME_BYTES = 256 * 1024 * 1024;

export class NotKafkaError extends Error {}

/** Gathers what a socket reads into whole responses, each in one buffer that begins with its size. */
export class FrameAssembler {
  readonly #deliver: (frame: Buffer) => void;
  readonly #size = Buffer.alloc(SIZE_BYTES);
  #target: Buffer = this.#size;
  #filled = 0;

  constructor(deliver: (frame: Buffer) => void) {
    this.#deliver = deliver;
  }

  /** Copies the bytes. Throws `NotKafkaError`. */
  add(bytes: Buffer): void {
    for (let at = 0; at < bytes.length; ) {
      const copied = bytes.copy(this.#target, this.#filled, at);
      at += copied;
      this.#filled += copied;
      if (this.#filled < this.#target.length) return;
      if (this.#target === this.#size) this.#beginFrame();
      if (this.#filled === this.#target.length) this.#endFrame();
    }
  }

  #beginFrame(): void {
    const length = SIZE_BYTES + this.#size.readUInt32BE();
    if (length > MAX_FRAME_BYTES) throw new NotKafkaError("its answer is not in Kafka's protocol");
    this.#target = borrowBuffer(length).subarray(0, length);
    this.#size.copy(this.#target);
  }

  #endFrame(): void {
    const frame = this.#target;
    this.#target = this.#size;
    this.#filled = 0;
    this.#deliver(frame);
  }
}
