/**
 * Each fault strikes, sees evidence that it did, and undoes the damage. `holds` names what it needs to itself, where
 * `service` is the one drawn for it. `isOutage` marks those during which a takeover may have to wait for a server.
 */
import { COMMAND_FAULTS } from './commands.ts';
import { KAFKA_FAULTS } from './kafka.ts';
import { MYSQL_FAULTS } from './mysql.ts';
import { NETWORK_FAULTS } from './network.ts';
import { SERVICE_FAULTS } from './services.ts';

export const FAULTS = { ...SERVICE_FAULTS, ...COMMAND_FAULTS, ...NETWORK_FAULTS, ...KAFKA_FAULTS, ...MYSQL_FAULTS };
