import type { KafkaSettings } from '../service/connections.ts';
import { BrokerError, CODE, KafkaError, KafkaRefusal, translateError } from './protocol/errors.ts';
import type { Broker } from './protocol/kafkajs.ts';
import { fetchMetadata, type Metadata, type TopicMetadata } from './protocol/metadata.ts';
import type { Session } from './protocol/session.ts';

const MOST_ASKED = 3;
const SECOND_ANSWER_WAIT_MS = 500;

interface Answer {
  readonly address: string;
  readonly metadata: Metadata;
}

export function addressOf({ host, port }: { host: string; port: number }): string {
  return `${host}:${port}`;
}

/** Which brokers to ask. One that is cut off from its peers goes on answering with what it last knew, so we ask several. */
export class Brokers {
  readonly #bootstrap: readonly string[];
  readonly #session: Session;
  #addresses: readonly string[];

  constructor({ brokers }: KafkaSettings, session: Session) {
    this.#bootstrap = brokers;
    this.#addresses = brokers;
    this.#session = session;
  }

  async callAny<T>(request: (broker: Broker) => Promise<T>, timeoutMs?: number): Promise<T> {
    const address = this.#addresses[0] as string;
    try {
      return await this.#session.call(address, request, timeoutMs);
    } catch (error) {
      this.#passOver([address]);
      throw error;
    }
  }

  /** The newest that any of them knows. */
  async metadata(topics: readonly string[]): Promise<Metadata> {
    const wasAlone = this.#addresses.length === 1;
    let answers = await this.#askSeveral(topics);
    if (wasAlone && this.#addresses.length > 1) answers = await this.#askSeveral(topics);
    for (const { address, metadata } of answers) {
      for (const { topic, topicErrorCode: code } of metadata.topicMetadata) {
        if (code === 0 || code === CODE.UNKNOWN_TOPIC_OR_PARTITION) continue;
        throw translateError(new BrokerError(code, `topic ${topic}`), address);
      }
    }
    return answers.map(({ metadata }) => metadata).reduce(mergeMetadata);
  }

  /** Waits for two answers, but not for long: a frozen broker gives none. */
  async #askSeveral(topics: readonly string[]): Promise<Answer[]> {
    const asked = this.#addresses.slice(0, MOST_ASKED);
    const answers: Answer[] = [];
    const errors: unknown[] = [];
    let timer: NodeJS.Timeout | undefined;
    await new Promise<void>((resolve) => {
      const calls = asked.map(async (address) => {
        answers.push({ address, metadata: await this.#session.call(address, (one) => fetchMetadata(one, topics)) });
        if (answers.length > 1) resolve();
        else timer = setTimeout(resolve, SECOND_ANSWER_WAIT_MS);
      });
      void Promise.all(calls.map((call) => call.catch((error) => errors.push(error)))).then(() => resolve());
    });
    clearTimeout(timer);
    if (answers.length === 0) {
      this.#addresses = [...new Set([...this.#addresses, ...this.#bootstrap])];
      this.#passOver(asked);
      throw errors.find((error) => error instanceof KafkaRefusal) ?? errors[0];
    }
    this.#learnAddresses(answers);
    return [...answers];
  }

  /** Only those that all list, since a broker that is cut off is listed by itself alone. The quickest come first. */
  #learnAddresses(answers: readonly Answer[]): void {
    const lists = answers.map(({ metadata }) => metadata.brokers.map(addressOf));
    const candidates = new Set([...answers.map(({ address }) => address), ...lists.flat()]);
    const trusted = [...candidates].filter((address) => lists.every((list) => list.includes(address)));
    this.#addresses = trusted.length > 0 ? trusted : [...candidates];
  }

  #passOver(failed: readonly string[]): void {
    this.#addresses = [...this.#addresses.filter((address) => !failed.includes(address)), ...failed];
  }
}

function mergeMetadata(a: Metadata, b: Metadata): Metadata {
  const others = new Map(b.topicMetadata.map((topic) => [topic.topic, topic]));
  return {
    brokers: [...new Map([...a.brokers, ...b.brokers].map((broker) => [broker.nodeId, broker])).values()],
    topicMetadata: a.topicMetadata.map((topic) => mergeTopic(topic, others.get(topic.topic) ?? topic)),
  };
}

/** Of each partition, what has the higher epoch; where they are equal, `a`'s. */
export function mergeTopic(a: TopicMetadata, b: TopicMetadata): TopicMetadata {
  if (a.topicErrorCode !== 0 || b.topicErrorCode !== 0) return a.topicErrorCode === 0 ? a : b;
  if (a.id !== b.id) throw new KafkaError(`Kafka's brokers do not agree yet which topic ${a.topic} is`);
  const byEpoch = [...b.partitionMetadata, ...a.partitionMetadata].sort((x, y) => x.leaderEpoch - y.leaderEpoch);
  return { ...a, partitionMetadata: [...new Map(byEpoch.map((one) => [one.partitionId, one])).values()] };
}
