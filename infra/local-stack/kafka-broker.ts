import { randomBytes } from 'node:crypto';
import { existsSync } from 'node:fs';
import { delimiter, join, resolve } from 'node:path';
import type { Environment } from '../../libs/service/environment.ts';
import { OperationError } from '../../libs/service/errors.ts';
import { writePrivateFile } from './files.ts';
import { findJava, MIN_JAVA_VERSION, SMALL_JVM } from './java.ts';
import { kafkaClassPath } from './kafka-jars.ts';
import { ManagedProcess } from './managed-process.ts';
import { LOOPBACK } from './ports.ts';
import { runProgram } from './programs.ts';

type Properties = Readonly<Record<string, string | number | boolean>>;

export interface KafkaBrokerOptions {
  /** Holds the settings, the data and, unless `logFile` is given, the log. */
  readonly dir: string;
  readonly port: number;
  readonly controllerPort: number;
  readonly nodeId?: number;
  /** From `newClusterId`. The nodes of a quorum share one. */
  readonly clusterId?: string;
  /** Every node of the quorum, this one included. Without it the broker is alone. */
  readonly voters?: readonly { readonly nodeId: number; readonly controllerPort: number }[];
  /** Override the defaults. The listeners there are named PLAINTEXT and CONTROLLER. */
  readonly properties?: Properties;
  /** For `kafka-storage format`, such as `--add-scram`. */
  readonly formatArguments?: readonly string[];
  /** A folder of classes that the properties name, such as a policy. */
  readonly plugins?: string;
  readonly logFile?: string;
  readonly env?: Environment;
  readonly detached?: boolean;
}

const JVM_FLAGS = [
  ...SMALL_JVM,
  '-Dorg.slf4j.simpleLogger.defaultLogLevel=warn',
  '-Dorg.slf4j.simpleLogger.log.kafka.server.KafkaRaftServer=info',
  '-Dorg.slf4j.simpleLogger.showDateTime=true',
  "-Dorg.slf4j.simpleLogger.dateTimeFormat=yyyy-MM-dd'T'HH:mm:ss.SSSXXX",
];

const SMALL_BROKER: Properties = {
  'process.roles': 'broker,controller',
  'controller.listener.names': 'CONTROLLER',
  'inter.broker.listener.name': 'PLAINTEXT',
  'listener.security.protocol.map':
    'CONTROLLER:PLAINTEXT,PLAINTEXT:PLAINTEXT,SSL:SSL,SASL_PLAINTEXT:SASL_PLAINTEXT,SASL_SSL:SASL_SSL',
  'auto.create.topics.enable': false,
  'message.max.bytes': 16 << 20,
  'replica.fetch.max.bytes': 16 << 20,
  'socket.send.buffer.bytes': -1,
  'socket.receive.buffer.bytes': -1,
  'num.network.threads': 2,
  'num.io.threads': 4,
  'background.threads': 2,
  'offsets.topic.num.partitions': 3,
  'transaction.state.log.num.partitions': 3,
  'group.initial.rebalance.delay.ms': 0,
  'group.min.session.timeout.ms': 3000,
  'transaction.abort.timed.out.transaction.cleanup.interval.ms': 1000,
  // The default takes 128 MB of the heap at start.
  'log.cleaner.dedupe.buffer.size': 16 << 20,
};

export function newClusterId(): string {
  // Hex digits spell a valid id too, and never one that starts with a dash and reads as a flag.
  return `${randomBytes(11).toString('hex').slice(1)}A`;
}

/** One Apache Kafka node in KRaft mode, both broker and controller, on loopback. */
export class KafkaBroker {
  readonly #options: KafkaBrokerOptions;
  readonly #dir: string;
  readonly #process: ManagedProcess;

  constructor(options: KafkaBrokerOptions) {
    this.#options = options;
    this.#dir = resolve(options.dir);
    this.#process = kafkaProcess(this.#dir, options.logFile);
  }

  get address(): string {
    return `${LOOPBACK}:${this.#options.port}`;
  }

  get pid(): number | undefined {
    return this.#process.pid;
  }

  /** Returns when the broker serves, which takes a majority of its quorum: start those together. */
  async start(): Promise<void> {
    if (this.pid === undefined) await this.#launch();
    await this.#process.waitUntil(() => this.#process.log().includes('Kafka Server started'));
  }

  /** The last nodes of a quorum cannot hand their partitions over, and stop sooner by SIGKILL. */
  stop(signal?: NodeJS.Signals): Promise<void> {
    return this.#process.stop(signal);
  }

  async #launch(): Promise<void> {
    const { env = process.env, clusterId = newClusterId(), formatArguments = [], detached, plugins } = this.#options;
    const java = findJava(env);
    if (!java) throw new OperationError(`Kafka needs Java ${MIN_JAVA_VERSION} or later, and none was found.`);
    const settings = join(this.#dir, 'server.properties');
    writePrivateFile(settings, propertiesText(this.#properties()));
    const classPath = [await kafkaClassPath(env), plugins].filter(Boolean).join(delimiter);
    const jvm = [java, ...JVM_FLAGS, '-cp', classPath] as const;
    if (!existsSync(join(this.#dir, 'data', 'meta.properties'))) {
      const format = ['format', '--config', settings, `--cluster-id=${clusterId}`, ...formatArguments];
      await runProgram("format Kafka's storage", [...jvm, 'kafka.tools.StorageTool', ...format], {
        env,
        cwd: this.#dir,
      });
    }
    await this.#process.launch([...jvm, 'kafka.Kafka', settings], { env, cwd: this.#dir, detached });
  }

  #properties(): Properties {
    const { nodeId = 1, controllerPort, voters = [{ nodeId, controllerPort }], properties } = this.#options;
    const replicas = Math.min(voters.length, 3);
    const inSync = Math.max(replicas - 1, 1);
    const merged = {
      ...SMALL_BROKER,
      'node.id': nodeId,
      // Relative, since a comma in the path would make it a list.
      'log.dirs': 'data',
      listeners: `PLAINTEXT://${this.address},CONTROLLER://${LOOPBACK}:${controllerPort}`,
      'advertised.listeners': `PLAINTEXT://${this.address}`,
      'controller.quorum.voters': voters.map((voter) => `${voter.nodeId}@${LOOPBACK}:${voter.controllerPort}`).join(),
      'default.replication.factor': replicas,
      'offsets.topic.replication.factor': replicas,
      'transaction.state.log.replication.factor': replicas,
      'min.insync.replicas': inSync,
      'transaction.state.log.min.isr': inSync,
      ...properties,
    };
    const open = merged.listeners.split(',').find((listener) => !/:\/\/(127\.[\d.]+|localhost):\d+$/.test(listener));
    if (open !== undefined) throw new OperationError(`The local Kafka listens on loopback only, not on ${open}.`);
    return merged;
  }
}

/** The process of the broker in `dir`, for those who need not know its ports. */
export function kafkaProcess(dir: string, logFile = join(dir, 'kafka.log')): ManagedProcess {
  return new ManagedProcess('Kafka', { pidFile: join(dir, 'kafka.pid'), logFile });
}

/** Java reads these files as Latin-1, with backslash escapes. */
function propertiesText(properties: Properties): string {
  const escaped = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return Object.entries(properties)
    .map(([name, value]) => `${name}=${String(value).replace(/[^ -~]|\\/g, escaped)}\n`)
    .join('');
}
