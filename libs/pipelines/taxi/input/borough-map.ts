import { RING_LINES, STEPS_PER_DEGREE } from './boundaries.generated.ts';

/** About 27 by 36 metres, so that few trips begin in a cell that a boundary crosses. */
const CELL_STEPS = 32;
/** Any other value of a cell is `SETTLED` plus the bit of the borough that covers it, if one does. */
const UNASKED = 0;
const CROSSED = 1;
const SETTLED = 0x80;

interface Edge {
  readonly x1: number;
  readonly y1: number;
  readonly x2: number;
  readonly y2: number;
  readonly boroughBit: number;
}

/** Finds the borough at a point. A grid remembers the answer for each cell that no boundary crosses. */
export class BoroughMap {
  readonly #names: string[] = [];
  readonly #west: number;
  readonly #south: number;
  readonly #columns: number;
  readonly #cells: Uint8Array;
  /** The edges that reach into each row of cells. */
  readonly #rows: Edge[][];

  constructor() {
    const edges = this.#readEdges();
    const least = (pick: (edge: Edge) => number): number => edges.reduce((low, e) => Math.min(low, pick(e)), Infinity);
    this.#west = least(({ x1 }) => x1);
    this.#south = least(({ y1 }) => y1);
    this.#columns = this.#columnOf(-least(({ x1 }) => -x1)) + 1;
    this.#rows = Array.from({ length: this.#rowOf(-least(({ y1 }) => -y1)) + 1 }, () => []);
    this.#cells = new Uint8Array(this.#columns * this.#rows.length);
    for (const edge of edges) this.#file(edge);
  }

  /** Undefined on the water and outside the city. */
  boroughAt(longitude: number, latitude: number): string | undefined {
    const x = longitude * STEPS_PER_DEGREE;
    const y = latitude * STEPS_PER_DEGREE;
    const column = this.#columnOf(x);
    const row = this.#rowOf(y);
    if (!(column >= 0 && column < this.#columns && row >= 0 && row < this.#rows.length)) return undefined;
    const cell = row * this.#columns + column;
    const state = this.#cells[cell] as number;
    const bits = state >= SETTLED ? state - SETTLED : boroughBitsAt(x, y, this.#rows[row] as Edge[]);
    if (state === UNASKED) this.#cells[cell] = SETTLED + bits;
    return bits === 0 ? undefined : this.#names[31 - Math.clz32(bits)];
  }

  #readEdges(): Edge[] {
    const edges: Edge[] = [];
    for (const line of RING_LINES.trim().split('\n')) {
      const [name = '', text = ''] = line.split('|');
      if (!this.#names.includes(name)) this.#names.push(name);
      const boroughBit = 1 << this.#names.indexOf(name);
      const steps = text.split(' ').map(Number);
      let [x1 = 0, y1 = 0] = steps;
      for (let index = 2; index < steps.length; index += 2) {
        const x2 = x1 + (steps[index] as number);
        const y2 = y1 + (steps[index + 1] as number);
        edges.push({ x1, y1, x2, y2, boroughBit });
        [x1, y1] = [x2, y2];
      }
    }
    return edges;
  }

  #file(edge: Edge): void {
    const from = this.#columnOf(Math.min(edge.x1, edge.x2));
    const through = this.#columnOf(Math.max(edge.x1, edge.x2));
    for (let row = this.#rowOf(Math.min(edge.y1, edge.y2)); row <= this.#rowOf(Math.max(edge.y1, edge.y2)); row++) {
      this.#rows[row]?.push(edge);
      this.#cells.fill(CROSSED, row * this.#columns + from, row * this.#columns + through + 1);
    }
  }

  #columnOf(x: number): number {
    return Math.floor((x - this.#west) / CELL_STEPS);
  }

  #rowOf(y: number): number {
    return Math.floor((y - this.#south) / CELL_STEPS);
  }
}

/** A point is in a borough if a ray to the east crosses its boundary an odd number of times. */
function boroughBitsAt(x: number, y: number, edges: readonly Edge[]): number {
  let bits = 0;
  for (const { x1, y1, x2, y2, boroughBit } of edges) {
    if (y1 > y !== y2 > y && x < x1 + ((y - y1) * (x2 - x1)) / (y2 - y1)) bits ^= boroughBit;
  }
  return bits;
}
