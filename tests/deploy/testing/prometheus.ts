import { copyFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse, stringify } from 'yaml';
import { ManagedProcess } from '../../../infra/local-stack/managed-process.ts';
import { freePort, LOOPBACK } from '../../../infra/local-stack/ports.ts';
import { needPrometheus, ROOT, readProjectFile } from './tools.ts';

/** A real Prometheus with our settings, but for quicker scrapes, and a function in the place of DNS. */
export class Prometheus {
  #folder;
  #process;
  #address;

  constructor(folder) {
    this.#folder = folder;
    const files = { pidFile: join(folder, 'prometheus.pid'), logFile: join(folder, 'prometheus.log') };
    this.#process = new ManagedProcess('Prometheus', files);
  }

  async start(addressesOf) {
    await needPrometheus();
    const config = parse(readProjectFile('infra/prometheus/prometheus.yml'));
    config.global = { scrape_interval: '1s', evaluation_interval: '1s' };
    config.scrape_configs = config.scrape_configs.map(({ dns_sd_configs: [{ names, port }], ...job }) => ({
      ...job,
      static_configs: [{ targets: names.flatMap((name) => addressesOf(name, port)) }],
    }));
    writeFileSync(join(this.#folder, 'prometheus.yml'), stringify(config));
    for (const name of config.rule_files) copyFileSync(join(ROOT, 'infra/prometheus', name), join(this.#folder, name));
    this.#address = `${LOOPBACK}:${await freePort()}`;
    const flags = ['--config.file=prometheus.yml', '--storage.tsdb.path=tsdb', `--web.listen-address=${this.#address}`];
    await this.#process.launch(['prometheus', ...flags], { cwd: this.#folder });
    await this.#process.waitUntil(() => this.query('vector(1)').catch(() => false));
  }

  async query(query) {
    const response = await fetch(`http://${this.#address}/api/v1/query?${new URLSearchParams({ query })}`);
    const { data, error } = await response.json();
    if (error) throw new Error(`${query}: ${error}`);
    return data.result.map(({ metric, value }) => ({ ...metric, value: Number(value[1]) }));
  }

  stop() {
    return this.#process.stop();
  }
}
