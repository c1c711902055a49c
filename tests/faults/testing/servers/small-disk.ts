import { execFileSync } from 'node:child_process';
import { appendFileSync, mkdirSync, rmSync, statfsSync } from 'node:fs';
import { join } from 'node:path';

/** Set by long-run.sh, which gives the suite a mount namespace of its own. */
export const HAS_DISKS = process.env.TAXIWAY_FAULT_DISKS === '1';

const ROOMY = '2g';
/** More than a server writes while its disk is being shrunk. */
const MARGIN_BYTES = 16 << 20;
const TOP_UP_MS = 100;

/** A server's folder as a file system of its own, in memory. */
export class SmallDisk {
  #dir;
  #ballast;
  #topUp;

  constructor(dir) {
    this.#dir = dir;
    this.#ballast = join(dir, 'ballast');
    mkdirSync(dir);
    execFileSync('mount', ['-t', 'tmpfs', '-o', `size=${ROOMY}`, 'tmpfs', dir]);
  }

  /** Leaves no free block, and takes each one that the server frees. */
  fill() {
    const { blocks, bfree, bsize } = statfsSync(this.#dir);
    this.#resize((blocks - bfree) * bsize + MARGIN_BYTES);
    this.#takeTheRest();
    this.#topUp = setInterval(() => this.#takeTheRest(), TOP_UP_MS);
  }

  free() {
    clearInterval(this.#topUp);
    rmSync(this.#ballast, { force: true });
    this.#resize(ROOMY);
  }

  remove() {
    clearInterval(this.#topUp);
    execFileSync('umount', [this.#dir]);
  }

  #takeTheRest() {
    const { bfree, bsize } = statfsSync(this.#dir);
    try {
      appendFileSync(this.#ballast, Buffer.alloc(bfree * bsize));
    } catch (error) {
      if (error.code !== 'ENOSPC') throw error;
    }
  }

  #resize(size) {
    execFileSync('mount', ['--options-mode=ignore', '-o', `remount,size=${size}`, this.#dir]);
  }
}
