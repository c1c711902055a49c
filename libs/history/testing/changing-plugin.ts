/** A plug-in whose code a test can change, as a user would between two starts of the services. */
import { flights } from '../../pipelines/flights/pipeline.ts';
import { PIPELINES } from '../../pipelines/index.ts';
import { localDays } from '../../pipelines/public.ts';
import { addJobs, aggregate, detector, HOUR_MS } from '../../streams/index.ts';
import { PLUGIN_VERSION, withVersion } from '../../streams/job-version.ts';
import { withPlugin } from '../../topology/with-plugin.ts';

export class ChangingPlugin {
  code = { lateMin: 15, failsKeyAt: '', failsWhenAt: '', field: 'delayMin' };
  jobs = [
    aggregate({
      name: 'late-daily',
      doc: 'Late departures.',
      where: ({ event }) => event.kind === 'DEPARTURE',
      key: { airport: ({ origin }) => this.#unless('failsKeyAt', origin.code), day: localDays },
      measures: {
        late: { count: ({ delayMin }) => delayMin >= this.code.lateMin },
        minutes: { sum: (flight) => flight[this.code.field] },
      },
    }),
    detector({
      name: 'late-hours',
      doc: 'Two hours with a late departure.',
      where: ({ event }) => event.kind === 'DEPARTURE',
      key: { airport: ({ origin }) => origin.code },
      periodMs: HOUR_MS,
      periods: 2,
      measures: {
        late: { count: ({ delayMin }) => delayMin >= this.code.lateMin },
        watched: { count: ({ origin }) => origin.code === 'BOS' || origin.code === 'DFW' },
      },
      when: ({ late, watched }) => this.#unless('failsWhenAt', watched > 0 ? 'BOS' : 'other') && late > 0,
    }),
  ];
  pipelines = withPlugin(PIPELINES, addJobs(flights, ...this.jobs));

  constructor(code = {}) {
    this.edit(code);
  }

  edit(code) {
    Object.assign(this.code, code);
    for (const job of this.jobs) withVersion(job, PLUGIN_VERSION + JSON.stringify(this.code));
  }

  #unless(setting, airport) {
    if (this.code[setting] === airport) throw new TypeError(`no gate at ${airport}`);
    return airport;
  }
}
