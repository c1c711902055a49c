import { AggregatorRegistry, Counter, collectDefaultMetrics, Gauge, Histogram, Registry } from 'prom-client';
import type { Activity } from './stall-watch.ts';

const SECONDS_BUCKETS = [0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 5, 15, 60];

/** Every metric of a service. No label takes a value from the data, so the series are bounded. */
export class Metrics {
  readonly registry = new Registry();
  readonly #updates: (() => Promise<void> | void)[] = [];
  readonly #guests: Metrics[] = [];

  readonly recordsIn = this.#counter('records_in_total', 'Messages read and committed.', ['topic']);
  readonly recordsOut = this.#counter('records_out_total', 'Messages written and committed.', ['topic']);
  readonly late = this.#counter('late_events_total', 'Events behind the clock of their partition.', ['pipeline']);
  readonly oddValues = this.#counter('odd_values_total', 'Details of live events taken as NULL.', ['pipeline']);
  readonly rejected = this.#counter('rejected_records_total', 'Records refused.', ['pipeline', 'reason']);
  readonly lostOffsets = this.#counter('lost_offsets_total', 'Offsets that retention removed unread.', ['topic']);
  readonly aborted = this.#counter('aborted_transactions_total', 'Steps that failed to commit.', ['topic']);
  readonly rebalances = this.#counter('rebalances_total', 'Times the service joined its group.', []);
  readonly sinkRows = this.#counter('sink_rows_total', 'Rows sent to the database.', ['table']);
  readonly sinkDeletes = this.#counter('sink_deletes_total', 'Withdrawals sent to the database.', ['table']);
  readonly sinkErrors = this.#counter('sink_errors_total', 'Writes to the database that failed.', []);
  readonly throttledSeconds = this.#counter('throttled_seconds_total', "Time spent waiting for Kafka's quotas.", []);

  readonly lag = this.#gauge('lag_offsets', 'Offsets still to be read.', ['topic', 'partition']);
  readonly openWindows = this.#gauge('open_windows', 'Open rows, or keys with detector state.', [
    'pipeline',
    'partition',
  ]);
  readonly stateBytes = this.#gauge('state_bytes', "Size of a task's stored state.", ['topic', 'partition']);
  readonly stateKeys = this.#gauge('state_keys', "Keys of a task's stored state.", ['topic', 'partition']);
  readonly jobRows = this.#gauge('job_rows', 'Rows, or for a detector keys, that a job holds.', [
    'pipeline',
    'job_name',
  ]);
  readonly jobBytes = this.#gauge('job_bytes', 'Their size as stored.', ['pipeline', 'job_name']);
  readonly clock = this.#gauge(
    'clock_seconds',
    'Event time reached by the live feed (feed="live") and by the slowest unfinished file feed (feed="file").',
    ['pipeline', 'partition', 'feed'],
  );

  readonly commitSeconds = this.#histogram('commit_seconds', 'Time to commit one step.', ['topic']);
  readonly restoreSeconds = this.#histogram('restore_seconds', 'Time to take over one partition.', ['topic']);
  readonly sinkWriteSeconds = this.#histogram('sink_write_seconds', 'Time of one write to the database.', []);

  readonly problems = this.#gauge('problems', 'Set to 1 for each problem that `taxiway status` shows.', [
    'cause',
    'subject',
  ]);
  readonly healthKnown = this.#gauge('health_known', 'Whether the dashboard could look for problems.', []);

  readonly ingestRequests = this.#counter('ingest_requests_total', 'Requests to store events, by status.', ['code']);
  readonly ingestSeconds = this.#histogram('ingest_seconds', 'Time to answer one of them.', ['code']);
  readonly webhookMessages = this.#counter('webhook_messages_total', 'Attempts to deliver.', ['webhook', 'result']);
  readonly webhookWaiting = this.#gauge('webhook_waiting', 'Messages that are not delivered yet.', ['webhook']);
  readonly webhookDelay = this.#gauge('webhook_delay_seconds', 'Age of the oldest of them.', ['webhook']);

  constructor(service: string, { isOwnProcess = true } = {}) {
    this.registry.setDefaultLabels({ service });
    // Or every other service would export it as 0.
    this.healthKnown.remove();
    if (!isOwnProcess) return;
    // The default of 10 ms would wake an idle service a hundred times a second.
    collectDefaultMetrics({ register: this.registry, eventLoopMonitoringPrecision: 1000 });
  }

  /** For another service in the same process. Its series are scraped with these, under its own name. */
  of(service: string): Metrics {
    const guest = new Metrics(service, { isOwnProcess: false });
    this.#guests.push(guest);
    return guest;
  }

  /** `update` brings gauges up to date, so that they cost nothing between scrapes. */
  beforeScrape(update: () => Promise<void> | void): void {
    this.#updates.push(update);
  }

  /** By input topic: how much waits, and a count that grows with each commit. */
  async activity(): Promise<Pick<Activity, 'lags' | 'work'>> {
    await Promise.all(this.#updates.map((update) => update()));
    const [lag, read, commits] = await Promise.all([this.lag.get(), this.recordsIn.get(), this.commitSeconds.get()]);
    const counts = commits.values.filter(({ metricName }) => metricName?.endsWith('_count'));
    return { lags: sumsByTopic(lag.values), work: sumsByTopic([...read.values, ...counts]) };
  }

  async scrape(): Promise<string> {
    await Promise.all([this, ...this.#guests].flatMap((one) => one.#updates.map((update) => update())));
    if (this.#guests.length === 0) return this.registry.metrics();
    // A metric may be declared only once in an answer, so the guests' series are merged by name.
    const theirs = await Promise.all(this.#guests.map(({ registry }) => registry.getMetricsAsJSON()));
    const ofProcess = this.registry.getMetricsAsArray().filter(({ name }) => !name.startsWith('taxiway_'));
    const texts = ofProcess.map(({ name }) => this.registry.getSingleMetricAsString(name));
    return (await Promise.all([...texts, AggregatorRegistry.aggregate(theirs).metrics()])).join('\n\n');
  }

  #counter<L extends string>(name: string, help: string, labelNames: L[]): Counter<L> {
    return new Counter({ name: `taxiway_${name}`, help, labelNames, registers: [this.registry] });
  }

  #gauge<L extends string>(name: string, help: string, labelNames: L[]): Gauge<L> {
    return new Gauge({ name: `taxiway_${name}`, help, labelNames, registers: [this.registry] });
  }

  #histogram<L extends string>(name: string, help: string, labelNames: L[]): Histogram<L> {
    const registers = [this.registry];
    return new Histogram({ name: `taxiway_${name}`, help, labelNames, buckets: SECONDS_BUCKETS, registers });
  }
}

function sumsByTopic(series: readonly { labels: { topic?: string | number }; value: number }[]): Map<string, number> {
  const sums = new Map<string, number>();
  for (const { labels, value } of series) sums.set(String(labels.topic), (sums.get(String(labels.topic)) ?? 0) + value);
  return sums;
}
