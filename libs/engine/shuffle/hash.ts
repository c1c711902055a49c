/** FNV-1a. Stored state lies where this puts it, so it must never change. */
export function partitionOf(key: string, partitions: number): number {
  let hash = 0x811c9dc5;
  for (let index = 0; index < key.length; index++) hash = Math.imul(hash ^ key.charCodeAt(index), 0x01000193);
  // The low bits of FNV depend on the low bits of each character alone.
  return ((hash ^ (hash >>> 16)) >>> 0) % partitions;
}
