import type { Cluster, Layout } from '../kafka/cluster.ts';
import type { Bookmarks } from './bookmarks.ts';
import type { Ledger } from './ledger.ts';

/** A deployment's topics, with what it keeps on the cluster about them. */
export interface DeployedLayout extends Layout {
  readonly ledger: Ledger;
  readonly bookmarks: Bookmarks;
}

/** Undefined for a cluster that no deployment is tied to. */
export function deployedLayoutOf({ layout }: Cluster): DeployedLayout | undefined {
  return layout && 'ledger' in layout ? (layout as DeployedLayout) : undefined;
}
