/** The parts of DuckDB's `json_serialize_sql` that are read here. What is null or empty is left out of it. */

export interface SyntaxType {
  readonly id: string;
  readonly type_info?: { readonly width?: number; readonly scale?: number };
}

export interface Placed {
  /** In bytes. It is huge for a node that the parser has made up. */
  readonly query_location?: number;
}

export interface Node extends Placed {
  readonly class: string;
  readonly type: string;
  readonly alias?: string;
  readonly column_names?: readonly string[];
  readonly value?: { readonly type: SyntaxType; readonly is_null: boolean; readonly value?: unknown };
  readonly function_name?: string;
  readonly schema?: string;
  readonly children?: readonly Node[];
  readonly filter?: Node;
  readonly distinct?: boolean;
  readonly order_bys?: { readonly orders?: readonly unknown[] };
  readonly child?: Node;
  readonly cast_type?: SyntaxType;
  readonly try_cast?: boolean;
  readonly left?: Node;
  readonly right?: Node;
  readonly input?: Node;
  readonly lower?: Node;
  readonly upper?: Node;
  readonly case_checks?: readonly { readonly when_expr: Node; readonly then_expr: Node }[];
  readonly else_expr?: Node;
}

export interface From extends Placed {
  readonly type: string;
  readonly table_name?: string;
  readonly alias?: string;
  readonly column_name_alias?: readonly string[];
  readonly sample?: unknown;
}

export interface Select {
  readonly type: string;
  readonly modifiers?: readonly { readonly type: string }[];
  readonly cte_map?: { readonly map?: readonly unknown[] };
  readonly select_list: readonly Node[];
  readonly from_table: From;
  readonly where_clause?: Node;
  readonly group_expressions?: readonly Node[];
  readonly group_sets?: readonly (readonly number[])[];
  readonly aggregate_handling: string;
  readonly having?: Node;
  readonly qualify?: Node;
  readonly sample?: unknown;
}

/** What cannot be kept as a table, and what to use instead. Without a place it gets that of the expression around it. */
export class Refusal extends Error {
  /** An offset in bytes, or a keyword to look for. */
  place: number | RegExp | undefined;

  constructor(reason: string, place?: Placed | RegExp) {
    super(reason);
    this.place = place instanceof RegExp ? place : placeOf(place);
  }
}

/** Of the node, or else of the first within it that has one. */
export function placeOf(node: Placed | undefined): number | undefined {
  if ((node?.query_location ?? Infinity) < 2 ** 32) return node?.query_location;
  const parts = Object.values(node ?? {}).filter((part) => typeof part === 'object');
  return parts.map(placeOf).find((place) => place !== undefined);
}

/** Whether the node, or any within it, passes the test. */
export function holds(node: object, test: (node: Node) => boolean): boolean {
  return (
    test(node as Node) || Object.values(node).some((part) => part && typeof part === 'object' && holds(part, test))
  );
}
