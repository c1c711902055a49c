import { closeSync, mkdtempSync, openSync, readSync, rmSync, writeSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { OperationError } from '../../service/errors.ts';

/** A temporary file. It has no name, so not even a killed process leaves it behind. */
export class ScratchFile {
  #file: number | undefined;
  #size = 0;

  get size(): number {
    return this.#size;
  }

  /** Returns where the data begins. */
  append(data: Uint8Array): number {
    const position = this.#size;
    try {
      this.#file ??= openNameless();
      for (let done = 0; done < data.length; )
        done += writeSync(this.#file, data, done, data.length - done, position + done);
    } catch (cause) {
      throw new OperationError(`Cannot sort the input in ${tmpdir()} (${(cause as Error).message}); set TMPDIR.`, {
        cause,
      });
    }
    this.#size += data.length;
    return position;
  }

  /** Fills `data`. */
  read(data: Buffer, position: number): Buffer {
    for (let done = 0; done < data.length; ) {
      const read = readSync(this.#file as number, data, done, data.length - done, position + done);
      if (read === 0) throw new OperationError('The temporary file of the sort was cut short.');
      done += read;
    }
    return data;
  }

  close(): void {
    if (this.#file !== undefined) closeSync(this.#file);
    this.#file = undefined;
  }
}

function openNameless(): number {
  const folder = mkdtempSync(join(tmpdir(), 'taxiway-sort-'));
  const file = openSync(join(folder, 'runs'), 'w+', 0o600);
  rmSync(folder, { recursive: true });
  return file;
}
