/** Runs a container's command as a plain process: its paths lead into folders, and its servers are the local ones. */
import { existsSync, mkdirSync, mkdtempSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { ManagedProcess } from '../../../infra/local-stack/managed-process.ts';
import { freePort, LOOPBACK } from '../../../infra/local-stack/ports.ts';
import { readKafkaSettings, readMysqlSettings, readRegistrySettings } from '../../../libs/service/read-connections.ts';
import { environmentOf, plainName, variableSecretsOf } from './manifests.ts';
import { run } from './tools.ts';

/** `mounts` maps a path to a folder, or to the files that it starts with. */
export function composeContainer({ entrypoint, command, environment, working_dir, volumes = [] }) {
  return {
    entrypoint,
    args: command,
    env: Object.fromEntries(Object.entries(environment).filter(([, value]) => value !== null)),
    workdir: working_dir,
    mounts: Object.fromEntries(volumes.map(({ type, source, target }) => [target, type === 'bind' ? source : {}])),
  };
}

/** `supplied` has the content of each Secret and claim, by its name without kustomize's hash. */
export function podContainer(resources, workload, supplied) {
  const { containers, volumes = [] } = workload.spec.template.spec;
  const [{ command, args, workingDir, volumeMounts = [] }] = containers;
  const contentOf = (name) => {
    const { emptyDir, secret, persistentVolumeClaim } = volumes.find((volume) => volume.name === name);
    return emptyDir ?? supplied[plainName(secret?.secretName ?? persistentVolumeClaim.claimName)];
  };
  return {
    entrypoint: command,
    args,
    env: Object.assign(
      environmentOf(resources, workload),
      ...variableSecretsOf(workload).map((name) => supplied[plainName(name)]),
    ),
    workdir: workingDir,
    mounts: Object.fromEntries(volumeMounts.map(({ name, mountPath }) => [mountPath, contentOf(name)])),
  };
}

export class ContainerHost {
  #folder;
  #image;
  #servers;
  #running = [];

  /** `servers` has the variables that name the local servers. */
  constructor(folder, image, servers) {
    this.#folder = folder;
    this.#image = image;
    this.#servers = servers;
  }

  /** Runs it to its end, and resolves with its stdout. */
  async run(container, input = '') {
    const { command, cwd, env } = await this.#prepare(container);
    return run(command, { cwd, env, input });
  }

  /**
   * Resolves once `isReady` passes. `moved` puts the port that it was given in place of the container's own, and `exec` runs
   * a command beside it, with the same variables and mounts.
   */
  async start(container, isReady) {
    const { command, cwd, env, root, locate } = await this.#prepare(container);
    const files = { pidFile: `${root}.pid`, logFile: `${root}.log` };
    const process = new ManagedProcess(container.args.join(' '), files);
    this.#running.push(process);
    await process.launch(command, { cwd, env });
    const moved = (text) => text.replace(`:${container.env.TAXIWAY_HTTP_PORT}`, `:${env.TAXIWAY_HTTP_PORT}`);
    await process.waitUntil(() => isReady(moved).catch(() => false));
    const exec = (words, input = '') => run(words.map(locate), { cwd, env, input });
    return { moved, exec, stop: () => process.stop(), log: () => process.log() };
  }

  /** Another host with the same servers. */
  withImage(image) {
    return new ContainerHost(this.#folder, image, this.#servers);
  }

  async stopAll() {
    await Promise.all(this.#running.splice(0).map((process) => process.stop()));
  }

  async #prepare(container) {
    const image = this.#image;
    const root = this.#mount(container.mounts);
    const locate = (word) =>
      word.startsWith('/') ? join(existsSync(image.root + word) ? image.root : root, word) : word;
    const given = Object.entries({ ...image.env, ...container.env }).map(([name, value]) => [name, locate(value)]);
    const env = { ...this.#pointedAtLocalServers(Object.fromEntries(given)), PATH: process.env.PATH };
    // The root is read-only, so there is a /tmp only where one is mounted.
    env.TMPDIR = join(root, 'tmp');
    env.TAXIWAY_HTTP_HOST = LOOPBACK;
    if (env.TAXIWAY_HTTP_PORT) env.TAXIWAY_HTTP_PORT = String(await freePort());
    const command = [...(container.entrypoint ?? image.entrypoint), ...(container.args ?? image.args)].map(locate);
    return { command, cwd: locate(container.workdir ?? image.workdir), env, root, locate };
  }

  #mount(mounts) {
    const root = mkdtempSync(join(this.#folder, 'container-'));
    for (const [path, content] of Object.entries(mounts)) {
      mkdirSync(dirname(root + path), { recursive: true });
      if (typeof content === 'string') symlinkSync(content, root + path);
      else {
        mkdirSync(root + path);
        for (const [name, text] of Object.entries(content)) writeFileSync(join(root, path, name), text);
      }
    }
    return root;
  }

  /** The local Kafka is one broker without TLS or SASL. Those settings, and the files they name, are only read. */
  #pointedAtLocalServers(env) {
    for (const read of [readKafkaSettings, readRegistrySettings]) read(env);
    // Not MySQL's other settings: only the pods that connect to it are given its authority.
    const { user, database } = readMysqlSettings({ MYSQL_URL: env.MYSQL_URL });
    const kept = Object.entries(env).filter(([name]) => !/^KAFKA_(TLS|SASL)|^TAXIWAY_REPLICAS$/.test(name));
    return {
      ...Object.fromEntries(kept),
      KAFKA_BROKERS: this.#servers.KAFKA_BROKERS,
      SCHEMA_REGISTRY_URL: this.#servers.SCHEMA_REGISTRY_URL,
      MYSQL_URL: `mysql://${user}@${new URL(this.#servers.MYSQL_URL).host}/${database}`,
      ...(env.CASSANDRA_URL && { CASSANDRA_URL: this.#servers.CASSANDRA_URL }),
    };
  }
}
