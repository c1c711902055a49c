/** Requests that change topics. kafkajs lacks some of them, and drops the broker's reasons from the answers to the rest. */
import { type Api, ask } from './api.ts';
import { BrokerError, CODE } from './errors.ts';
import type { Broker } from './kafkajs.ts';
import type { WireReader } from './wire.ts';

export type TopicSettings = Readonly<Record<string, string>>;

export interface Setting {
  readonly value: string;
  /** Set on the topic itself, and not taken from the broker. */
  readonly isOwn: boolean;
}

export interface NewTopic {
  readonly name: string;
  readonly partitions: number;
  readonly replicas: number;
  readonly settings: TopicSettings;
}

/** How long the broker may take; whoever calls waits a little longer. */
export const ADMIN_TIMEOUT_MS = 20_000;

const CREATE_TOPICS: Api = { apiKey: 19, apiName: 'CreateTopics', oldest: 2, newest: 4 };
const DELETE_TOPICS: Api = { apiKey: 20, apiName: 'DeleteTopics', oldest: 1, newest: 5, flexibleFrom: 4 };
const DELETE_RECORDS: Api = { apiKey: 21, apiName: 'DeleteRecords', oldest: 0, newest: 1 };
const DESCRIBE_CONFIGS: Api = { apiKey: 32, apiName: 'DescribeConfigs', oldest: 1, newest: 2 };
const CREATE_PARTITIONS: Api = { apiKey: 37, apiName: 'CreatePartitions', oldest: 0, newest: 1 };
const ALTER_CONFIGS: Api = { apiKey: 44, apiName: 'IncrementalAlterConfigs', oldest: 0, newest: 1, flexibleFrom: 1 };

const TOPIC_RESOURCE = 2;
const SET_ON_TOPIC = 1;
const SET = 0;

/** One that exists already is no error. */
export function createTopics(broker: Broker, topics: readonly NewTopic[]): Promise<void> {
  return ask(
    broker,
    CREATE_TOPICS,
    (request) => {
      request.array(topics, ({ name, partitions, replicas, settings }) => {
        request.string(name).int32(partitions).int16(replicas).int32(0); // the broker places the replicas
        request.array(Object.entries(settings), ([key, value]) => request.string(key).string(value));
      });
      request.int32(ADMIN_TIMEOUT_MS).int8(0); // in earnest
    },
    (answer) => checkResults(answer, 'creating', true, CODE.TOPIC_ALREADY_EXISTS),
  );
}

/** One that is gone already is no error. */
export function removeTopics(broker: Broker, names: readonly string[]): Promise<void> {
  return ask(
    broker,
    DELETE_TOPICS,
    (request) => request.array(names, (name) => request.string(name)).int32(ADMIN_TIMEOUT_MS),
    (answer, version) => checkResults(answer, 'deleting', version >= 5, CODE.UNKNOWN_TOPIC_OR_PARTITION),
  );
}

/** To have that many already, or more, is no error. */
export function createPartitions(broker: Broker, name: string, count: number): Promise<void> {
  return ask(
    broker,
    CREATE_PARTITIONS,
    (request) => {
      request.array([name], () => request.string(name).int32(count).int32(-1)); // the broker places them
      request.int32(ADMIN_TIMEOUT_MS).int8(0);
    },
    (answer) => checkResults(answer, 'adding partitions to', true, CODE.INVALID_PARTITIONS),
  );
}

/** Deletes all before `offset`. Ask the partition's leader. */
export function deleteRecords(broker: Broker, topic: string, partition: number, offset: number): Promise<void> {
  return ask(
    broker,
    DELETE_RECORDS,
    (request) => {
      request.array([topic], () => request.string(topic).array([0], () => request.int32(partition).int64(offset)));
      request.int32(ADMIN_TIMEOUT_MS / 4);
    },
    (answer) =>
      void answer.array(() => {
        answer.string();
        answer.array(() => {
          answer.int32(); // partition
          answer.int64(); // the new start
          const code = answer.int16();
          if (code !== 0) throw new BrokerError(code, `deleting consumed records of ${topic}[${partition}]`);
        });
      }),
  );
}

/** By topic and name. A topic is left out if we may not see its settings. */
export function describeSettings(
  broker: Broker,
  topics: readonly string[],
  names: readonly string[],
): Promise<Map<string, Map<string, Setting>>> {
  const readSetting = (answer: WireReader): [string, Setting] => {
    const [name, value] = [answer.string() ?? '', answer.string() ?? ''];
    answer.int8(); // is read-only
    const isOwn = answer.int8() === SET_ON_TOPIC;
    answer.int8(); // is secret
    answer.array(() => [answer.string(), answer.string(), answer.int8()]); // synonyms
    return [name, { value, isOwn }];
  };
  return ask(
    broker,
    DESCRIBE_CONFIGS,
    (request) => {
      request.array(topics, (topic) => {
        request.int8(TOPIC_RESOURCE).string(topic);
        request.array(names, (name) => request.string(name));
      });
      request.int8(0); // no synonyms
    },
    (answer) => {
      const described = new Map<string, Map<string, Setting>>();
      answer.array(() => {
        const topic = readResource(answer, 'reading the settings of', CODE.TOPIC_AUTHORIZATION_FAILED);
        const settings = answer.array(() => readSetting(answer));
        if (settings.length > 0) described.set(topic, new Map(settings));
      });
      return described;
    },
  );
}

/** All or none. Leaves the topic's other settings as they are. */
export function alterSettings(broker: Broker, topic: string, settings: TopicSettings): Promise<void> {
  return ask(
    broker,
    ALTER_CONFIGS,
    (request) => {
      request.array([topic], () => {
        request.int8(TOPIC_RESOURCE).string(topic);
        request.array(Object.entries(settings), ([name, value]) =>
          request.string(name).int8(SET).string(value).noTags(),
        );
        request.noTags();
      });
      request.int8(0); // in earnest
    },
    (answer) => void answer.structures(() => readResource(answer, 'changing the settings of')),
  );
}

function readResource(answer: WireReader, action: string, ...harmless: number[]): string {
  const [code, words] = [answer.int16(), answer.string()];
  answer.int8(); // its type
  const topic = answer.string() ?? '';
  if (code !== 0 && !harmless.includes(code)) throw new BrokerError(code, `${action} ${topic}`, words);
  return topic;
}

function checkResults(answer: WireReader, action: string, hasWords: boolean, harmless: number): void {
  answer.structures(() => {
    const [topic, code, words] = [answer.string(), answer.int16(), hasWords ? answer.string() : null];
    if (code !== 0 && code !== harmless) throw new BrokerError(code, `${action} ${topic}`, words);
  });
}
