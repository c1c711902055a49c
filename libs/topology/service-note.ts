import * as avro from '../avro/shape.ts';

/** The key is the service's name, followed by a slash and the subject if there is one. A note that is over is deleted. */
export const serviceNoteShape = avro.record('ServiceNote', 'What a service has to say about its own trouble.', {
  service: avro.string,
  cause: avro.field(avro.string, '`service-down`: it exited. `service-failing`: it keeps retrying. Or another cause.'),
  subject: avro.field(avro.string, 'A topic or a table; empty if the note is about the service itself.'),
  message: avro.string,
  writtenAt: avro.instant,
});

export type ServiceNote = avro.TypeOf<typeof serviceNoteShape>;

export function noteKey({ service, subject }: Pick<ServiceNote, 'service' | 'subject'>): string {
  return subject === '' ? service : `${service}/${subject}`;
}
