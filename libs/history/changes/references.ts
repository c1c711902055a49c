import { counted, type Reporter } from '../../service/reporter.ts';
import type { Part } from '../reading/request.ts';
import type { Store } from '../store.ts';

/** Sends the parts' reference data. Without `reporter` it says nothing. */
export async function putInForce(store: Store, parts: readonly Part[], reporter?: Reporter): Promise<void> {
  for (const { pipeline, versions } of parts) {
    await store.sendReferences(pipeline, versions);
    const rows = versions.reduce((count, version) => count + version.rows.length, 0);
    if (rows > 0) reporter?.say(`${counted(rows, 'reference row')} for ${pipeline.name} are in force.`);
  }
}
