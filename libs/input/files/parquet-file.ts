import { gunzipSync } from 'node:zlib';
import {
  type AsyncBuffer,
  asyncBufferFromFile,
  type Compressors,
  type FileMetaData,
  type ParquetParsers,
  parquetMetadataAsync,
  parquetScan,
  parquetSchema,
  type SchemaElement,
} from 'hyparquet';
import { compressors as portableCompressors } from 'hyparquet-compressors';
import { quote } from '../../pipelines/input/values.ts';
import { UsageError } from '../../service/errors.ts';
import { TimeZone } from '../../streams/time-zone.ts';
import { checkExpansion } from './content.ts';
import { zoneNamesOf } from './parquet-zones.ts';
import { unreadable } from './stored-file.ts';

/** Some of the TLC's files are a single row group of seven million rows, so groups are decoded in slices. */
const SLICE_ROWS = 131_072;
const DAY_MS = 86_400_000;
const DAMAGED = 'the Parquet file is truncated or damaged';

const compressors: Compressors = {
  ...portableCompressors,
  GZIP: (input, length) => gunzipSync(input, { maxOutputLength: length + 1 }),
};

/** Numbers rather than a `Date` for each cell. They are the time as written, whether or not it claims to be UTC. */
const parsers: Partial<ParquetParsers> = {
  timestampFromMilliseconds: (millis) => Number(millis),
  timestampFromMicroseconds: (micros) => Math.floor(Number(micros) / 1000),
  timestampFromNanoseconds: (nanos) => Number(nanos / 1_000_000n),
  dateFromDays: (days) => days * DAY_MS,
};

export interface ParquetColumn {
  readonly name: string;
  /** Its values are milliseconds since 1970. */
  readonly isTime: boolean;
  /** Its times claim to be in UTC, and it names no other zone. */
  readonly isInUtc: boolean;
  /** If it names one, its values are true instants. */
  readonly zone?: TimeZone;
  /** If it names a fixed offset in place of a zone, such as `+02:00`. */
  readonly offset?: string;
  /** Its values are times of day, counted in this many parts of a millisecond. */
  readonly clockUnitsPerMs?: number;
}

export interface ParquetSlice {
  /** 0-based. */
  readonly firstRow: number;
  readonly rowCount: number;
  /** By column; undefined for those that were not asked for. */
  readonly values: readonly (ArrayLike<unknown> | undefined)[];
}

/** Import this module lazily: its libraries are large. */
export class ParquetFile {
  readonly columns: readonly ParquetColumn[];
  readonly rowCount: number;
  /** Spark converts every time to UTC from the zone of its session, and does not say which that was. */
  readonly isBySpark: boolean;
  readonly #name: string;
  readonly #file: AsyncBuffer;
  readonly #metadata: FileMetaData;

  private constructor(name: string, file: AsyncBuffer, metadata: FileMetaData, zones: ReadonlyMap<string, string>) {
    this.#name = name;
    this.#file = file;
    this.#metadata = metadata;
    this.isBySpark = metadata.key_value_metadata?.some(({ key }) => key.startsWith('org.apache.spark.')) ?? false;
    this.rowCount = metadata.row_groups.reduce((sum, group) => sum + Number(group.num_rows), 0);
    const pageBytes = metadata.row_groups.reduce((sum, group) => sum + Number(group.total_byte_size), 0);
    // Run-length encoding can pack any number of rows into a few bytes.
    checkExpansion(name, file.byteLength, Math.max(pageBytes, this.rowCount * Float64Array.BYTES_PER_ELEMENT));
    this.columns = parquetSchema(metadata).children.map(({ element }) => ({
      name: element.name,
      isTime: isTime(element),
      isInUtc: mayNameZone(element) && !zones.has(element.name),
      clockUnitsPerMs: clockUnitsPerMs(element),
      ...zoneOf(element.name, zones.get(element.name), name),
    }));
  }

  static async open(path: string, name: string): Promise<ParquetFile> {
    try {
      const file = await asyncBufferFromFile(path);
      const metadata = await parquetMetadataAsync(file);
      const zones = metadata.schema.some(mayNameZone) ? await zoneNamesOf(metadata) : new Map();
      return new ParquetFile(name, file, metadata, zones);
    } catch (error) {
      throw unreadable(name, error, DAMAGED);
    }
  }

  async *slices(wanted: ReadonlySet<number>, sliceRows = SLICE_ROWS): AsyncGenerator<ParquetSlice> {
    try {
      const options = { metadata: this.#metadata, compressors, parsers };
      const { file, forget } = remembering(this.#file);
      // Page indexes would have each slice ask for other bytes, and so defeat the remembering.
      const scan = await parquetScan({ ...options, file, useOffsetIndex: false });
      for (const group of scan.ranges) {
        for (let rowStart = group.rowStart; rowStart < group.rowEnd; rowStart += sliceRows) {
          const rowEnd = Math.min(group.rowEnd, rowStart + sliceRows);
          const values: (ArrayLike<unknown> | undefined)[] = [];
          for (const [index, { name }] of this.columns.entries()) {
            const column = wanted.has(index) ? await scan.readColumn({ column: name, rowStart, rowEnd }) : undefined;
            if (column && column.length !== rowEnd - rowStart) throw new Error(`column ${name} lacks rows`);
            values.push(column);
          }
          yield { firstRow: rowStart, rowCount: rowEnd - rowStart, values };
        }
        forget();
      }
    } catch (error) {
      throw unreadable(this.#name, error, DAMAGED);
    }
  }
}

function isTime({ type, converted_type: converted = 'UTF8', logical_type: logical }: SchemaElement): boolean {
  return type === 'INT96' || logical?.type === 'TIMESTAMP' || converted === 'DATE' || converted.startsWith('TIMESTAMP');
}

function mayNameZone(element: SchemaElement): boolean {
  const { logical_type: logical, converted_type: converted } = element;
  return logical?.type === 'TIMESTAMP' ? logical.isAdjustedToUTC : isTime(element) && converted !== 'DATE';
}

function zoneOf(column: string, zone: string | undefined, file: string): Pick<ParquetColumn, 'zone' | 'offset'> {
  if (zone === undefined) return {};
  const [, hours, minutes = '00'] = /^(?:UTC)?([+-]\d\d):?(\d\d)?$/.exec(zone) ?? [];
  if (hours) return { offset: `${hours}:${minutes}` };
  if (TimeZone.exists(zone)) return { zone: TimeZone.named(zone) };
  throw new UsageError(`${file}: column ${quote(column)} is in the time zone ${quote(zone)}, which is not known`);
}

function clockUnitsPerMs({ converted_type: converted, logical_type: logical }: SchemaElement): number | undefined {
  if (logical?.type === 'TIME') return { MILLIS: 1, MICROS: 1000, NANOS: 1_000_000 }[logical.unit];
  return converted === 'TIME_MILLIS' ? 1 : converted === 'TIME_MICROS' ? 1000 : undefined;
}

/** Every slice of a row group asks for the same compressed bytes. */
function remembering(source: AsyncBuffer): { file: AsyncBuffer; forget(): void } {
  const ranges = new Map<string, ReturnType<AsyncBuffer['slice']>>();
  const slice: AsyncBuffer['slice'] = (start, end) => {
    const key = `${start}-${end}`;
    const bytes = ranges.get(key) ?? source.slice(start, end);
    ranges.set(key, bytes);
    return bytes;
  };
  return { file: { byteLength: source.byteLength, slice }, forget: () => ranges.clear() };
}
