const SIGNATURES = [
  ['gzip', 0, '1f8b'],
  ['zip', 0, '504b0304'],
  ['zip', 0, '504b0506'],
  ['parquet', 0, '5041523115'],
  ['bzip2', 4, '314159265359'],
  ['bzip2', 4, '177245385090'],
  ['xz', 0, 'fd377a585a00'],
  ['zstd', 0, '28b52ffd'],
  // pzstd begins with a frame that holds no data.
  ['zstd', 0, '502a4d18'],
  ['lz4', 0, '04224d18'],
  ['office', 0, 'd0cf11e0a1b11ae1'],
  ['7z', 0, '377abcaf271c'],
  ['rar', 0, '526172211a07'],
  ['tar', 257, '757374617200'],
  ['tar', 257, '7573746172202000'],
] as const;

/** Enough to know every kind but tar. */
export const SIGNATURE_BYTES = 10;

export const TAR_SIGNATURE_BYTES = 265;

export type Container = (typeof SIGNATURES)[number][0];

/** What the first bytes show a file to be, if it is not plain text. */
export function containerOf(head: Buffer): Container | undefined {
  return SIGNATURES.find(([, at, hex]) => head.toString('hex', at, at + hex.length / 2) === hex)?.[0];
}
