import * as avro from '../avro/shape.ts';

const messageShape = avro.record('WaitingMessage', 'A message that one webhook has yet to take.', {
  webhook: avro.field(avro.string, 'A hash of its URL, which is a secret.'),
  id: avro.string,
  body: avro.string,
  madeAt: avro.instant,
});

const horizonShape = avro.record('Horizon', 'How far the live feed has come, with all its spells seen.', {
  run: avro.long,
  clock: avro.double,
});

const placeShape = avro.record('NotifierPlace', 'How far the notifier has read.', {
  offsets: avro.field(avro.map(avro.long), 'By partition of a topic of spells.'),
  webhooks: avro.field(avro.map(avro.long), 'When each was added, by the hash of its URL.'),
  horizons: avro.field(avro.map(horizonShape), 'By pipeline.'),
});

/** The key `PLACE_KEY` has the place, and any other a message, which is deleted once it is delivered. */
export const deliveryShape = avro.record('Delivery', "A part of the notifier's state.", {
  place: avro.optional(placeShape, 'Null in a message.'),
  message: avro.optional(messageShape, 'Null in the place.'),
});

export const PLACE_KEY = 'place';

export type Delivery = avro.TypeOf<typeof deliveryShape>;
export type WaitingMessage = avro.TypeOf<typeof messageShape>;
export type NotifierPlace = avro.TypeOf<typeof placeShape>;
export type Horizon = avro.TypeOf<typeof horizonShape>;
