import { nearestNames } from '../input/nearest-names.ts';
import { OperationError, UsageError } from '../service/errors.ts';
import { relationsOf } from '../topology/schema.ts';
import type { Queryable } from './relations.ts';

/** The kinds of DuckDB's errors that the query is to blame for. */
const MISTAKE = /^(Parser|Syntax|Binder|Catalog|Conversion|Invalid Input|Out of Range|Not implemented|IO) Error: /;

/** DuckDB's message, which shows the place, with the names that may have been meant. */
export function explained(error: unknown, relations: readonly Queryable[], linesAdded = 0): Error {
  const given = (error as Error).message.replace(/^Failed to \w+ statements?: /, '');
  if (given.startsWith('Out of Memory')) {
    return new OperationError(
      `The query needs more memory than TAXIWAY_QUERY_MEMORY_MB allows. ${given.split('\n')[0]}`,
    );
  }
  if (!MISTAKE.test(given) || /No space left/.test(given)) return new OperationError(given, { cause: error });
  const message = given
    .replace(MISTAKE, '')
    .replace(/^LINE (\d+):/m, (place, line) => `LINE ${line - linesAdded}:`.padStart(place.length))
    .replace(/^Table with name (.*) does not exist!\n.*/, (_, name) => noSuchRelation(name, relations))
    .replace(/^Referenced column "(.*)" not found in FROM clause!(?:\nCandidate bindings: (.*))?/, (_, name, near) =>
      noSuchColumn(name, near, relations),
    );
  return new UsageError(message, { cause: error });
}

function noSuchRelation(name: string, relations: readonly Queryable[]): string {
  const names = relations.map((one) => one.name);
  const [nearest] = nearestNames([name], names);
  const isTable = relations.some(({ pipeline }) => relationsOf([pipeline]).some((table) => table.name === name));
  const hint = isTable ? 'It is a table of results, which `taxiway sql` reads. ' : nearest ? `Is it ${nearest}? ` : '';
  return `There is no relation ${name}. ${hint}A query reads ${names.join(', ')}.`;
}

function noSuchColumn(name: string, candidates: string | undefined, relations: readonly Queryable[]): string {
  const owners = relations.filter(({ types }) => Object.hasOwn(types, name.toLowerCase())).map((one) => one.name);
  return [
    `There is no column ${name} here.`,
    candidates && `The nearest: ${candidates.replaceAll('"', '')}.`,
    owners.length > 0 && `It is a column of ${owners.join(' and ')}.`,
  ]
    .filter(Boolean)
    .join(' ');
}
