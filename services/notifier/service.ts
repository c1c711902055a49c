import { once } from 'node:events';
import type { Service } from '../../libs/service/run-service.ts';
import { readWebhooks } from '../../libs/sinks/webhook/webhook.ts';
import { forgetPlace } from './forget-place.ts';

export const service: Service = {
  async run(context) {
    const webhooks = readWebhooks(context.env);
    if (webhooks.length > 0) return (await import('./notify.ts')).notify(context, webhooks);
    await forgetPlace(context);
    context.log.info('there is no webhook, so there is nothing to do');
    context.reportHealth({ isAlive: () => true, isReady: () => true });
    if (!context.signal.aborted) await once(context.signal, 'abort');
  },
};
