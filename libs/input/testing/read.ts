import type { FlightEvent } from '../../pipelines/flights/event.ts';
import { flightSource } from '../../pipelines/flights/input/source.ts';
import type { TaxiEvent } from '../../pipelines/taxi/event.ts';
import { taxiSource } from '../../pipelines/taxi/input/source.ts';
import type { ReferenceRow } from '../../streams/reference.ts';
import { formatInstant } from '../../streams/time.ts';
import { KeptColumns } from '../kept-columns.ts';
import { type NamedSource, openInput, renamesOf } from '../open-input.ts';
import { fileOf } from './files.ts';

export const flights: NamedSource = { name: 'flights', source: flightSource };
export const taxi: NamedSource = { name: 'taxi', source: taxiSource };
export const pipelines = [flights, taxi];

export const FLIGHT_HEADER = 'FL_DATE,ORIGIN,DEST,CRS_DEP_TIME,DEP_DELAY,CRS_ARR_TIME,ARR_DELAY,CANCELLED,DIVERTED';
export const TRIP_HEADER = 'tpep_pickup_datetime,tpep_dropoff_datetime,passenger_count,PULocationID,DOLocationID';

interface Options {
  references?: ReferenceRow[];
  pipeline?: NamedSource;
  columns?: string[];
  keep?: string[];
  writerZone?: string;
  textColumn?: string;
  ignoresOffsets?: boolean;
}

export async function readPath(path: string, { references = [], columns, keep, pipeline, ...options }: Options = {}) {
  const events: (FlightEvent | TaxiEvent)[] = [];
  const rejected: { line: number; reason: string; detail: string; bytes: Buffer }[] = [];
  const warnings: string[] = [];
  const progress: [number, number][] = [];
  const digests: string[] = [];
  const renames = renamesOf(columns, pipelines);
  const kept = new KeptColumns(keep);
  const input = await openInput([path], pipelines, {
    ...options,
    chosen: pipeline && [pipeline],
    renames,
    kept,
    warn: (message) => warnings.push(message),
  });
  try {
    renames.checkAllFound();
    kept.checkAllFound();
    for (const file of input.files) {
      digests.push(await file.digest());
      await file.read(
        file.pipeline.source.lookup(references),
        {
          event: (event) => events.push(event as FlightEvent | TaxiEvent),
          reject: ({ reason, detail }, row) => rejected.push({ line: row.line, reason, detail, bytes: row.bytes() }),
          progress: (rows, fraction) => progress.push([rows, fraction]),
        },
        0,
      );
    }
  } finally {
    await input.close();
  }
  const names = input.files.map(({ name }) => name.slice(path.length));
  const times = events.map(({ kind, time }) => `${kind} ${formatInstant(time)}`);
  const readingOptions = input.files.map((file) => file.readingOptions);
  return { readingOptions, events, times, rejected, warnings, progress, digests, names };
}

export function read(content: string | Buffer, options?: Options) {
  return readPath(fileOf(content), options);
}
