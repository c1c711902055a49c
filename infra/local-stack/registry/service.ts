import { createRegistryService } from './create-service.ts';
import { openRegistryStore } from './store.ts';

/** The local stack's stand-in for Confluent's schema registry, which keeps its schemas in a compacted topic. */
export const registryService = createRegistryService(openRegistryStore);
