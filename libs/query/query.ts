/** Any SELECT over the events in force. */
import type { Pipeline } from '../pipelines/pipeline.ts';
import { UsageError } from '../service/errors.ts';
import { type Answer, answerTo } from './answer.ts';
import { EventReader } from './events/event-reader.ts';
import type { Holdings } from './events/holdings.ts';
import { loadRelation, NOT_LOADED } from './events/load-relation.ts';
import { explained } from './mistakes.ts';
import { daysRead, type Scan, scansOf } from './needs.ts';
import { type Queryable, queryablesOf, referenceRowsOf } from './relations.ts';
import { createEmptyTables, createTable } from './tables.ts';
import { type Asker, type Workspace, withWorkspace } from './workspace.ts';

export interface Question extends Asker {
  readonly select: string;
  readonly pipelines: readonly Pipeline[];
  /** Gives the holdings of these pipelines, in their order. It is called at most once, and only for a sound query. */
  withHoldings<T>(pipelines: readonly Pipeline[], work: (holdings: Holdings[]) => Promise<T>): Promise<T>;
}

/** The answer can be read until `work` returns. */
export function query<T>(question: Question, work: (answer: Answer) => Promise<T>): Promise<T> {
  const { select, reporter, signal } = question;
  const relations = queryablesOf(question.pipelines);
  return withWorkspace(question, async (workspace) => {
    await createEmptyTables(workspace, relations);
    await checkSelect(workspace, select, relations);
    const scans = (await scansOf(workspace, select)) ?? guessedScans(relations, select);
    const read = relations.filter(({ name }) => scans.some(({ table }) => table === name));
    const pipelines = [...new Set(read.map(({ pipeline }) => pipeline))];

    const answerFrom = async (holdings: readonly Holdings[]): Promise<Answer> => {
      const readers = holdings.map((one) => new EventReader(one, signal));
      const attempt = async (some: readonly Scan[]): Promise<Answer> => {
        for (const one of read)
          await load(workspace, one, readers[pipelines.indexOf(one.pipeline)] as EventReader, some);
        return answerTo(workspace, select).catch((error) => Promise.reject(explained(error, relations, 1)));
      };
      // With rows in the tables, DuckDB may choose a plan that reads more columns.
      const answer = await attempt(scans).catch((error: Error) =>
        error.message.includes(NOT_LOADED)
          ? attempt(scans.map((scan) => ({ ...scan, columns: undefined })))
          : Promise.reject(error),
      );
      for (const warning of readers.flatMap((reader) => reader.warnings())) reporter.warn(warning);
      return answer;
    };
    return work(await (pipelines.length > 0 ? question.withHoldings(pipelines, answerFrom) : answerFrom([])));
  });
}

async function checkSelect({ api, connection }: Workspace, select: string, all: readonly Queryable[]): Promise<void> {
  const refusal = new UsageError('A query is one SELECT. `taxiway query` alone lists what it can read.');
  if (/^[\s;]*$/.test(select)) throw refusal;
  const mistake = (error: unknown): never => {
    throw explained(error, all);
  };
  const statements = await connection.extractStatements(select).catch(mistake);
  // DuckDB makes several statements of a PIVOT, and can check the last only when the others have run.
  if (statements.count > 1 && /\bpivot/i.test(select) && !/;\s*\S/.test(select)) return;
  if (statements.count > 1) throw refusal;
  if ((await statements.prepare(0).catch(mistake)).statementType !== api.StatementType.SELECT) throw refusal;
}

/** From the words of the text, for a query with a PIVOT or a CSV file. A column that is missed is loaded later. */
function guessedScans(relations: readonly Queryable[], select: string): Scan[] {
  const withoutPaths = select.replace(/'[\w./*-]*\/[\w./*-]*'/g, '');
  const words = new Set(withoutPaths.toLowerCase().match(/\w+/g));
  const isNamed = (name: string): boolean => words.has(name.toLowerCase());
  return relations
    .filter(({ name }) => isNamed(name))
    .map(({ name, types }) => ({ table: name, columns: Object.keys(types).filter(isNamed), filters: [] }));
}

async function load(workspace: Workspace, one: Queryable, reader: EventReader, all: readonly Scan[]): Promise<void> {
  const { name, types, events, reference } = one;
  if (reference) await createTable(workspace, name, types, referenceRowsOf(reference, reader.holdings));
  if (!events) return;
  if (reader.holdings.sources.length === 0) {
    const where = reader.holdings.isStored ? 'has been sent' : 'is among these files';
    workspace.reporter.warn(`${name} is empty, as no ${one.pipeline.name} input ${where}.`);
  }
  const scans = all.filter(({ table }) => table === name);
  const columns = new Set(scans.flatMap((scan) => scan.columns ?? Object.keys(types)));
  await loadRelation(workspace, reader, { relation: events, columns, days: daysRead(events, scans) });
}
