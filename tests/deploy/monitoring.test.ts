import { beforeAll, expect, test } from 'vitest';
import { parse } from 'yaml';
import { Metrics } from '../../libs/service/metrics.ts';
import { CASSANDRA_SINK, SERVICE_NAMES } from '../../services/cli/services.ts';
import { needPrometheus, readProjectFile, run } from './testing/tools.ts';

const readYaml = (path) => parse(readProjectFile(path));
const matchesIn = (text, pattern) => new Set([...text.matchAll(pattern)].map(([, match]) => match));
const rules = readYaml('infra/prometheus/alerts.yml').groups.flatMap((group) => group.rules);
const alerts = new Set(rules.map(({ alert }) => alert));
const manual = readProjectFile('docs/operations.md');

beforeAll(needPrometheus);

test('promtool accepts the settings', async () => {
  expect(await run(['promtool', 'check', 'config', 'infra/prometheus/prometheus.yml'])).toContain(
    `${rules.length} rules found`,
  );
});

test('each alert fires when it should, and only then', async () => {
  expect(await run(['promtool', 'test', 'rules', 'infra/prometheus/alerts.test.yml'])).toContain('SUCCESS');
  const cases = readYaml('infra/prometheus/alerts.test.yml').tests.flatMap((one) => one.alert_rule_test);
  const alertsOf = (chosen) => new Set(chosen.map(({ alertname }) => alertname));
  expect(alertsOf(cases.filter(({ exp_alerts }) => exp_alerts))).toEqual(alerts);
  expect(alertsOf(cases.filter(({ exp_alerts }) => !exp_alerts))).toEqual(alerts);
});

test('every service is scraped, and each that always runs is missed when it is down', () => {
  const [job] = readYaml('infra/prometheus/prometheus.yml').scrape_configs;
  expect(job.dns_sd_configs[0].names.sort()).toEqual([...SERVICE_NAMES, CASSANDRA_SINK].sort());
  const { expr } = rules.find(({ alert }) => alert === 'TaxiwayServiceDown');
  expect(matchesIn(expr, /service="(.+?)"/g)).toEqual(new Set(SERVICE_NAMES));
});

test("Grafana's panels use the data source that is provisioned", () => {
  const [{ uid, type }] = readYaml('infra/grafana/datasources.yml').datasources;
  const { panels } = JSON.parse(readProjectFile('infra/grafana/dashboards/taxiway.json'));
  for (const { datasource } of panels) expect(datasource).toEqual({ uid, type });
});

test('the manual has every metric and every alert', () => {
  const metrics = new Metrics('any').registry.getMetricsAsArray().map(({ name }) => name);
  expect(matchesIn(manual, /`(taxiway_\w+)/g)).toEqual(new Set(metrics.filter((name) => /^taxiway_/.test(name))));
  expect(matchesIn(manual, /^\| `(Taxiway\w+)`/gm)).toEqual(alerts);
});
