import { CODE, KafkaRefusal } from './errors.ts';
import { type Broker, Encoder } from './kafkajs.ts';
import { WireReader, WireWriter } from './wire.ts';

/** A kind of request, and the versions of it that we can speak. */
export interface Api {
  readonly apiKey: number;
  readonly apiName: string;
  readonly oldest: number;
  readonly newest: number;
  readonly flexibleFrom?: number;
}

/** The newest version that both sides speak. */
export function negotiate(versions: Broker['versions'], { apiKey, apiName, oldest, newest }: Api): number {
  const offered = versions[apiKey];
  const version = Math.min(newest, offered?.maxVersion ?? -1);
  if (offered && version >= Math.max(oldest, offered.minVersion)) return version;
  const range = (from: number, to: number): string => (from === to ? `v${from}` : `v${from} to v${to}`);
  throw new KafkaRefusal(
    `Taxiway needs the request ${apiName} in ${range(oldest, newest)}, and this broker offers ` +
      `${offered ? range(offered.minVersion, offered.maxVersion) : 'none'}; docs/topics.md lists the supported brokers`,
    CODE.UNSUPPORTED_VERSION,
  );
}

/** One exchange, for the requests whose answers begin with the throttle time. `read` gets what follows that. */
export function ask<T>(
  broker: Broker,
  api: Api,
  write: (request: WireWriter, version: number) => unknown,
  read: (answer: WireReader, version: number) => T,
): Promise<T> {
  const version = negotiate(broker.versions, api);
  const isFlexible = version >= (api.flexibleFrom ?? Infinity);
  // The first tags are the header's, of which kafkajs knows nothing.
  const body = new WireWriter(isFlexible).noTags();
  write(body, version);
  const encode = async (): Promise<Encoder> => new Encoder().writeBuffer(body.noTags().buffer);
  const decode = (payload: Buffer): { clientSideThrottleTime: number; answer: WireReader } => {
    const answer = new WireReader(payload, isFlexible);
    answer.tags();
    return { clientSideThrottleTime: answer.int32(), answer };
  };
  const request = { apiKey: api.apiKey, apiName: api.apiName, apiVersion: version, encode };
  return broker.connectionPool
    .send({ request, response: { decode, parse: (decoded) => decoded } })
    .then(({ answer }) => read(answer, version))
    .catch((error: unknown) => {
      throw error instanceof RangeError ? new Error(`the answer to ${api.apiName} is malformed`) : error;
    });
}
