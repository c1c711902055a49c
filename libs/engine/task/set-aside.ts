/** Records that are kept for people to look at: the rejected and the late. */
import * as avro from '../../avro/shape.ts';
import type { Rejection } from '../../streams/rejection.ts';
import type { LogRecord } from './task.ts';

/** Four times what a broker takes by default. */
const MAX_KEPT_BYTES = 4 * 1024 * 1024;
const MAX_DETAIL_LENGTH = 500;

export const setAsideShape = avro.record('SetAside', 'An input record that was rejected, or came late.', {
  pipeline: avro.string,
  feed: avro.string,
  reason: avro.string,
  detail: avro.string,
  origin: avro.field(avro.string, '`file:line`, or `topic[partition]@offset`.'),
  size: avro.field(avro.long, 'Of the original, in bytes.'),
  original: avro.optional(avro.bytes, 'Its first 4 MiB; null for a null value.'),
});

export type SetAside = avro.TypeOf<typeof setAsideShape>;

export type Cause = Rejection | { readonly reason: 'late'; readonly detail: string };

export function setAside(pipeline: string, feed: string, cause: Cause, origin: string, bytes: Buffer | null): SetAside {
  return {
    pipeline,
    feed,
    reason: cause.reason,
    detail: cause.detail.slice(0, MAX_DETAIL_LENGTH),
    origin,
    size: bytes?.length ?? 0,
    original: bytes && Buffer.from(bytes.subarray(0, MAX_KEPT_BYTES)),
  };
}

export function originOf(topic: string, partition: number, record: LogRecord): string {
  return `${topic}[${partition}]@${record.offset}`;
}

export function bytesOf(record: LogRecord): Buffer | null {
  return record.start < 0 ? null : record.data.subarray(record.start, record.end);
}
