import { Scenario } from '../../topology/testing/scenario.ts';

export const modeC = (partitions, more = {}) =>
  new Scenario({ TAXIWAY_MODE: 'C', TAXIWAY_PARTITIONS: `${partitions}`, ...more });

/** The default idle timeout. */
export const IDLE_MS = 10_000;
