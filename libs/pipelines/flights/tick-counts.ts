/** Beyond this, as with a stray date, a count for every tick costs more than sorting does. */
const MAX_TICKS_PER_EDGE = 32;

/** Stretches of ticks: number n lasts from `edges[2n]` up to but not including `edges[2n + 1]`. */
export type Edges = Int32Array;

/** The ticks at which a count can change, in order. A *place* is an index of these. */
export class TickAxis {
  readonly length: number;
  readonly #first: number;
  /** Undefined if every tick from the first on has a place. */
  readonly #sparse: Int32Array | undefined;

  /** Replaces each of the ticks by its place. `inner` lie within `outer`. */
  constructor(outer: Edges, inner: Edges) {
    let [first, last] = [outer[0] as number, outer[1] as number];
    for (let at = 2; at < outer.length; at += 2) {
      first = Math.min(first, outer[at] as number);
      last = Math.max(last, outer[at + 1] as number);
    }
    const isDense = last - first <= MAX_TICKS_PER_EDGE * outer.length;
    const sparse = isDense ? undefined : Int32Array.from(new Set([...outer, ...inner])).sort();
    const places = sparse && new Map(Array.from(sparse, (tick, place) => [tick, place]));
    for (const edges of [outer, inner]) {
      for (let at = 0; at < edges.length; at++)
        edges[at] = places ? (places.get(edges[at] as number) as number) : (edges[at] as number) - first;
    }
    this.#first = first;
    this.#sparse = sparse;
    this.length = sparse?.length ?? last - first + 1;
  }

  tickAt(place: number): number {
    return this.#sparse?.[place] ?? this.#first + place;
  }
}

/** For each place, how many of the stretches cover it. */
export function coverOf(edges: Edges, places: number): Int32Array {
  const counts = new Int32Array(places);
  for (let at = 0; at < edges.length; at += 2) {
    (counts[edges[at] as number] as number)++;
    (counts[edges[at + 1] as number] as number)--;
  }
  for (let place = 1; place < places; place++) (counts[place] as number) += counts[place - 1] as number;
  return counts;
}

/** Cuts the stretches of each owner so that they no longer overlap. Owners are numbered from 0. */
export function cutOverlaps(edges: Edges, owners: Int32Array, ownerCount: number, places: number): void {
  const starts = new Int32Array(places + 1);
  for (let at = 0; at < edges.length; at += 2) (starts[(edges[at] as number) + 1] as number)++;
  for (let place = 1; place < places; place++) (starts[place] as number) += starts[place - 1] as number;
  const inOrder = new Int32Array(owners.length);
  for (let index = 0; index < owners.length; index++) inOrder[(starts[edges[2 * index] as number] as number)++] = index;

  const coveredUpTo = new Int32Array(ownerCount);
  for (let rank = 0; rank < inOrder.length; rank++) {
    const index = inOrder[rank] as number;
    const owner = owners[index] as number;
    const first = Math.max(edges[2 * index] as number, coveredUpTo[owner] as number);
    const end = Math.max(edges[2 * index + 1] as number, first);
    edges[2 * index] = first;
    edges[2 * index + 1] = end;
    coveredUpTo[owner] = end;
  }
}
