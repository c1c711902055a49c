import { layoutOf } from '../../engine/events/event-layout.ts';
import { KeptColumns } from '../../input/kept-columns.ts';
import { type InputFile, openInput, renamesOf } from '../../input/open-input.ts';
import { readReferenceFile } from '../../input/read-reference.ts';
import { PIPELINES } from '../../pipelines/index.ts';
import type { Pipeline } from '../../pipelines/pipeline.ts';
import { UsageError } from '../../service/errors.ts';
import type { Reporter } from '../../service/reporter.ts';
import { type ReferenceVersion, versionOf } from '../../topology/reference-log.ts';

/** What `produce` and `run` are asked to read. */
export interface Request {
  readonly paths: readonly string[];
  /** Those that the input may be for; the built-in ones if not given. */
  readonly pipelines?: readonly Pipeline[];
  /** Found from the content if not given. */
  readonly pipeline?: Pipeline;
  /** In place of `pipeline`, where several are to take each file that they can read. */
  readonly chosen?: readonly Pipeline[];
  /** By the name of the reference table. */
  readonly referencePaths: ReadonlyMap<string, readonly string[]>;
  /** Each is `ORIGIN=from_airport`; or, for a pipeline that takes any text, the name of the column to read. */
  readonly columns?: readonly string[];
  /** Other columns, to be kept as text in each event's `extra`. */
  readonly keptColumns?: readonly string[];
  readonly ignoresOffsets?: boolean;
  /** The zone from which the writer of the files converted their times to UTC. */
  readonly writerZone?: string;
  /** The pause between two events, where no speed is given. */
  readonly eventGapMs?: number;
  readonly disorderMs?: number;
  readonly limit?: number;
  /** Counts content again that has been sent before. */
  readonly again?: boolean;
  /** A demo feed uses only its own reference data, and no other feed does. */
  readonly isDemo?: boolean;
}

export type ReadableFile = Omit<InputFile<Pipeline>, 'digest'>;

export interface DigestedFile extends ReadableFile {
  readonly digest: string;
  /** The options that change how its rows are read, if it has any. With others, the file is read anew. */
  readonly readingOptions?: string;
}

/** The part of a request that is for one pipeline. */
export interface Part<File = DigestedFile> {
  readonly pipeline: Pipeline;
  readonly files: readonly File[];
  readonly versions: readonly ReferenceVersion[];
}

export type OpenFile = InputFile<Pipeline> | DigestedFile;

const DIGEST_LENGTH = 16;
/** Node unpacks gzip on a pool of four threads. */
const DIGESTS_AT_ONCE = 4;

/** Opens and checks every file; `work` gets a part for each pipeline that has files or reference data. */
export function withParts<T>(request: Request, reporter: Reporter, work: (parts: Part[]) => Promise<T>): Promise<T> {
  return withOpenParts(request, reporter, async (open) => {
    const parts: Part[] = [];
    for (const part of open) parts.push({ ...part, files: await digested(part.files) });
    return work(parts);
  });
}

/** As `withParts`, but the files have not been read through for their digests. */
export async function withOpenParts<T>(
  request: Request,
  reporter: Reporter,
  work: (parts: Part<OpenFile>[]) => Promise<T>,
): Promise<T> {
  const { pipelines = PIPELINES } = request;
  const { columns = [], ignoresOffsets } = request;
  const chosen = request.chosen ?? (request.pipeline ? [request.pipeline] : []);
  const takesText = chosen.length > 0 && chosen.every(({ source }) => !source.formats?.length);
  if (takesText && columns.length > 1) throw new UsageError('--column picks one column of text; give it once.');
  const renames = renamesOf(takesText ? [] : columns, pipelines);
  const kept = new KeptColumns(request.keptColumns);
  const input = await openInput(request.paths, pipelines, {
    chosen,
    renames,
    kept,
    textColumn: takesText ? columns[0] : undefined,
    ignoresOffsets,
    writerZone: request.writerZone,
    warn: reporter.warn,
  });
  try {
    const parts: Part<OpenFile>[] = [];
    for (const pipeline of pipelines) {
      const versions: ReferenceVersion[] = [];
      for (const { name } of pipeline.source.references ?? []) {
        for (const path of request.referencePaths.get(name) ?? []) {
          versions.push(
            versionOf(await readReferenceFile(path, name, pipelines, reporter.warn, renames), !request.isDemo),
          );
        }
      }
      const files = input.files.filter((one) => one.pipeline === pipeline);
      if (files.length > 0 && kept.names.length > 0 && !hasExtra(pipeline))
        throw new UsageError(
          `--keep-column: the events of the ${pipeline.name} pipeline have no field \`extra\` for it.`,
        );
      const distinct = versions.filter(
        ({ version }, index) => versions.findLastIndex((other) => other.version === version) === index,
      );
      if (files.length + versions.length > 0) parts.push({ pipeline, files, versions: distinct });
    }
    renames.checkAllFound();
    kept.checkAllFound();
    return await work(parts);
  } finally {
    await input.close();
  }
}

function hasExtra({ eventShape }: Pipeline): boolean {
  return layoutOf(eventShape).fields.some(({ name }) => name === 'extra');
}

/** Of several damaged files it names the first. */
export async function digested(files: readonly OpenFile[]): Promise<DigestedFile[]> {
  const all: DigestedFile[] = [];
  while (all.length < files.length) {
    const next = files.slice(all.length, all.length + DIGESTS_AT_ONCE);
    // The others may each take much memory to unpack.
    const group = next.every(({ portable }) => portable) ? next : next.slice(0, 1);
    const results = await Promise.allSettled(
      group.map(async ({ digest, ...file }) => ({
        ...file,
        digest: typeof digest === 'string' ? digest : (await digest()).slice(0, DIGEST_LENGTH),
      })),
    );
    for (const result of results) {
      if (result.status === 'rejected') throw result.reason;
      all.push(result.value);
    }
  }
  return all;
}
