import { once } from 'node:events';
import type { Service } from '../../libs/service/run-service.ts';

export const service: Service = {
  async run({ signal, reportHealth }) {
    reportHealth({ isAlive: () => true, isReady: () => true });
    await once(signal, 'abort');
  },
};
