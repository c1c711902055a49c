import { UsageError } from '../service/errors.ts';
import { listed } from '../service/reporter.ts';
import { fileAt } from './files/address.ts';
import { Scratch } from './files/scratch.ts';
import type { StoredFile } from './files/stored-file.ts';
import { KeptColumns } from './kept-columns.ts';
import { type NamedSource, referenceTablesOf } from './named-source.ts';
import { type FileRecipe, type InputFile, type InputOptions, openFile } from './open-file.ts';
import { type Opening, textHeadOf } from './open-table.ts';
import { Renames } from './renames.ts';
import type { Warn } from './rows.ts';
import { usableFiles } from './usable-files.ts';

export type { NamedSource } from './named-source.ts';
export type { FileRecipe, InputFile, RowSink } from './open-file.ts';
export type { RowOrigin } from './rows.ts';
export interface Input<P> {
  /** In the order of the paths, and by name within a folder or an archive. */
  readonly files: InputFile<P>[];
  close(): Promise<void>;
}

/** Finds the files behind paths, folders, archives and `-`, and the pipeline of each. Throws `UsageError`. */
export async function openInput<P extends NamedSource>(
  paths: readonly string[],
  pipelines: readonly P[],
  options: InputOptions<P>,
): Promise<Input<P>> {
  if (paths.filter((path) => path === '-').length > 1)
    throw new UsageError('standard input (-) can be given only once');
  const scratch = new Scratch();
  const warn = once((message) => options.warn(message));
  const opening = { ...options, scratch, warn };
  const rivalries = new Set<string>();
  const open = async (file: StoredFile, head: Buffer): Promise<InputFile<P>[] | string> => {
    if (options.chosen?.length) return openForEach(file, head, pipelines, options, opening);
    const opened = await openFile(file, head, undefined, pipelines, options, opening);
    if (typeof opened === 'string') return opened;
    const note = rivalsNote(opened);
    if (note && !rivalries.has(note)) warn(`${file.name}: ${note}`);
    if (note) rivalries.add(note);
    return [opened];
  };
  try {
    const files: InputFile<P>[][] = [];
    for (const path of paths) files.push((await usableFiles(path, scratch, warn, open)).flat());
    return { files: files.flat(), close: async () => scratch.close() };
  } catch (error) {
    scratch.close();
    throw error;
  }
}

export async function withReopened<P extends NamedSource, T>(
  { address, pipelineName, columns, keptNames, ...rest }: FileRecipe,
  pipelines: readonly P[],
  warn: Warn,
  work: (file: InputFile<P>) => Promise<T>,
): Promise<T> {
  const scratch = new Scratch();
  const renames = columns && renamesOf(columns, pipelines);
  const kept = new KeptColumns(keptNames);
  const options = { ...rest, kept, renames, warn };
  const chosen = pipelines.find(({ name }) => name === pipelineName);
  try {
    const stored = await fileAt(address, scratch);
    const file = await openFile(stored, await textHeadOf(stored), chosen, pipelines, options, { ...options, scratch });
    if (typeof file === 'string') throw new UsageError(`${stored.name}: has changed, and now ${file}`);
    return await work(file);
  } finally {
    scratch.close();
  }
}

/** `--column`, for a pipeline with formats; one that takes any text has a bare name instead. */
export function renamesOf(columns: readonly string[] = [], pipelines: readonly NamedSource[]): Renames {
  const formats = [
    ...pipelines.flatMap(({ source }) => source.formats ?? []),
    ...referenceTablesOf(pipelines).flatMap((table) => table.formats),
  ];
  return new Renames(columns, formats);
}

/** A file that one of the chosen pipelines can read is no fault of the others'. */
async function openForEach<P extends NamedSource>(
  file: StoredFile,
  head: Buffer,
  pipelines: readonly P[],
  options: InputOptions<P>,
  opening: Opening,
): Promise<InputFile<P>[] | string> {
  const results: (InputFile<P> | string | UsageError)[] = [];
  for (const chosen of options.chosen ?? []) {
    const opened = openFile(file, head, chosen, pipelines, options, opening);
    results.push(await opened.catch((error) => (error instanceof UsageError ? error : Promise.reject(error))));
  }
  const files = results.filter((one): one is InputFile<P> => typeof one !== 'string' && !(one instanceof UsageError));
  const fault = results.find((one) => one instanceof UsageError);
  if (files.length === 0 && fault) throw fault;
  if (files.length === 0) return results[0] as string;
  if (fault) opening.warn(`only ${listed(files.map(({ pipeline }) => pipeline.name))} can read ${fault.message}`);
  return files;
}

function rivalsNote<P extends NamedSource>({ pipeline, rivals = [] }: InputFile<P>): string | undefined {
  if (rivals.length === 0) return undefined;
  const names = rivals.map(({ name }) => name);
  const flags = [pipeline.name, ...names].map((name) => `--pipeline ${name}`).join(' ');
  return `is read by the ${pipeline.name} pipeline, though ${listed(names)} could read it too. Pick with --pipeline, or give it to each with ${flags}`;
}

function once(warn: Warn): Warn {
  const given = new Set<string>();
  return (message) => {
    if (!given.has(message)) warn(message);
    given.add(message);
  };
}
