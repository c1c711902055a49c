/** All that a query can read. */
import type { Pipeline } from '../pipelines/pipeline.ts';
import { type BoundRelation, eventRelationsOf, type ReferenceRelation, type SqlType } from '../streams/relation.ts';
import type { Holdings } from './events/holdings.ts';
import { ORIGIN_COLUMNS, typesOf } from './events/piece-builder.ts';
import type { SqlCell } from './tables.ts';

export interface Queryable {
  readonly pipeline: Pipeline;
  readonly name: string;
  readonly doc: string;
  readonly types: Readonly<Record<string, SqlType>>;
  /** One of these two is set. */
  readonly events?: BoundRelation;
  readonly reference?: ReferenceRelation;
}

/** Of two with one name, the later is known by its pipeline's name and its own, as in `bikes_trips`. */
export function queryablesOf(pipelines: readonly Pipeline[]): Queryable[] {
  const taken = new Set<string>();
  const freeName = (pipeline: Pipeline, name: string): string => {
    const free = (taken.has(name) ? `${pipeline.name}_${name}` : name).replaceAll(/\W/g, '_');
    taken.add(free);
    return free;
  };
  return pipelines.flatMap((pipeline) => [
    ...eventRelationsOf(pipeline).map((relation): Queryable => {
      const events = { ...relation, name: freeName(pipeline, relation.name) };
      return { pipeline, name: events.name, doc: events.doc, types: typesOf(events), events };
    }),
    ...referenceRelationsOf(pipeline).map((reference): Queryable => {
      return {
        pipeline,
        name: freeName(pipeline, reference.name),
        doc: reference.doc,
        types: reference.types,
        reference,
      };
    }),
  ]);
}

function referenceRelationsOf({ relations = [], source }: Pipeline): ReferenceRelation[] {
  const declared = relations.filter((relation) => 'rowsOf' in relation);
  const others = (source.references ?? []).filter(({ name }) => !declared.some((one) => one.name === name));
  return [...declared, ...others.map(({ name }) => plainReference(name))];
}

function plainReference(name: string): ReferenceRelation {
  return {
    name,
    doc: `The rows of --${name}. fields['NAME'] is one of their fields.`,
    types: { key: 'text', fields: 'map' },
    rowsOf(rows) {
      const merged = new Map<string, Record<string, string>>();
      for (const { table, key, fields } of rows) if (table === name) merged.set(key, { ...merged.get(key), ...fields });
      return [...merged].map(([key, fields]) => ({ key, fields }));
    },
  };
}

/** As they are in force now. */
export function referenceRowsOf(relation: ReferenceRelation, { pipeline, references }: Holdings): SqlCell[][] {
  const rows = references.rowsOf(references.inForce()) ?? [];
  const names = Object.keys(relation.types);
  return relation.rowsOf(rows, pipeline.source.lookup(rows)).map((row) => names.map((name) => row[name]));
}

export function docOf({ events }: Queryable, column: string): string {
  return (events && ({ ...events.columns, ...ORIGIN_COLUMNS } as Record<string, { doc: string }>)[column]?.doc) ?? '';
}
