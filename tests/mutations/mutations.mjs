/**
 * Each mutation switches off one safeguard: `from` becomes `to` in `file`. A test in `test`, which is one file or several,
 * must then fail; if there is a `noticedBy`, one with that in its name.
 */
import { CLIENTS } from './clients.mjs';
import { CLOCKS, HISTORY, JOB_HEALTH, LIVE_EVENTS, OPERATORS } from './engine.mjs';

export const GROUPS = {
  clients: CLIENTS,
  clocks: CLOCKS,
  operators: OPERATORS,
  history: HISTORY,
  jobs: JOB_HEALTH,
  live: LIVE_EVENTS,
};
