import { SingleBar } from 'cli-progress';
import type { ProgressBar, Reporter } from '../../../libs/service/reporter.ts';
import { printable } from './printable.ts';

/** Short work needs no bar. */
const BAR_AFTER_MS = 500;
const REDRAW_MS = 100;
/** In a log there is no bar to redraw, so a line is added this often. */
const LOG_LINE_MS = 5000;

let shownBar: SingleBar | undefined;

function say(message: string): void {
  const clearLine = shownBar ? '\r\x1b[K' : '';
  process.stderr.write(`${clearLine}${printable(message, { keepLines: true })}\n`);
}

function progress(label: string): ProgressBar {
  const isTerminal = process.stderr.isTTY;
  let dueAt = Date.now() + (isTerminal ? BAR_AFTER_MS : LOG_LINE_MS);
  return {
    update(fraction, detail) {
      if (Date.now() < dueAt) return;
      dueAt = Date.now() + (isTerminal ? REDRAW_MS : LOG_LINE_MS);
      if (!isTerminal) return say(`${label}: ${Math.floor(fraction * 100)}%, ${detail}`);
      if (!shownBar) {
        const format = `${label} [{bar}] {percentage}%  {detail}`;
        shownBar = new SingleBar({
          format,
          barsize: 30,
          stream: process.stderr,
          clearOnComplete: true,
          linewrap: true,
          gracefulExit: false,
        });
        shownBar.start(1, fraction, { detail });
      }
      shownBar.update(fraction, { detail });
      // Its own timer cannot fire while the work keeps the event loop busy.
      shownBar.render();
    },
    stop() {
      shownBar?.stop();
      shownBar = undefined;
    },
  };
}

/** All that is not data goes to stderr. */
export const terminal: Reporter = { say, warn: (message) => say(`warning: ${message}`), progress };
