import { createWriteStream, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { OperationError } from '../../service/errors.ts';
import { diskFile, type StoredFile, unreadable } from './stored-file.ts';

/** What one reading of input holds on to: open archives, and copies of streams in a private temporary folder. */
export class Scratch {
  readonly #cleanUps: (() => void)[] = [];
  #folder: string | undefined;
  #copies = 0;

  onClose(cleanUp: () => void): void {
    this.#cleanUps.push(cleanUp);
  }

  /** Makes a file of a stream, so that it can be read twice or out of order. */
  async spool(source: AsyncIterable<Buffer>, name: string): Promise<StoredFile & { readonly path: string }> {
    try {
      this.#folder ??= this.#makeFolder();
      const path = join(this.#folder, String(this.#copies++));
      const copy = createWriteStream(path, { mode: 0o600 });
      await pipeline(source, copy);
      return { ...diskFile(path, name, copy.bytesWritten, false), folders: [], path };
    } catch (cause) {
      const { syscall, message } = cause as NodeJS.ErrnoException;
      if (syscall !== 'write' && syscall !== 'mkdtemp') throw unreadable(name, cause);
      throw new OperationError(`cannot keep a copy of ${name} in ${tmpdir()} (${message}); set TMPDIR`, { cause });
    }
  }

  close(): void {
    for (const cleanUp of this.#cleanUps.splice(0)) cleanUp();
  }

  #makeFolder(): string {
    const folder = mkdtempSync(join(tmpdir(), 'taxiway-input-'));
    const remove = (): void => rmSync(folder, { recursive: true, force: true });
    // A signal that nobody else handles ends the process without an `exit`.
    const removeAndDie = (signal: NodeJS.Signals): void => {
      if (process.listenerCount(signal) > 0) return;
      remove();
      process.kill(process.pid, signal);
    };
    process.once('exit', remove).once('SIGINT', removeAndDie).once('SIGTERM', removeAndDie);
    this.onClose(() => {
      process.off('exit', remove).off('SIGINT', removeAndDie).off('SIGTERM', removeAndDie);
      remove();
    });
    return folder;
  }
}
