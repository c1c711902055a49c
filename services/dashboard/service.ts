import { describeRoutes } from '../../libs/service/openapi.ts';
import { readMysqlSettings } from '../../libs/service/read-connections.ts';
import type { Service } from '../../libs/service/run-service.ts';
import { Database } from '../../libs/sinks/mysql/database.ts';
import { loadPipelines } from '../../libs/topology/load-pipelines.ts';
import { serveApi } from './api/routes.ts';
import { serveAssets } from './assets.ts';
import { guardHost } from './host-guard.ts';
import { exportProblems } from './problem-metrics.ts';
import { addResponseHeaders } from './response-headers.ts';
import { Stream } from './stream.ts';
import { Tables } from './tables.ts';

/** It has no timer and no loop: all work is done for a request. */
export const service: Service = {
  async routes(http, context) {
    const settings = readMysqlSettings(context.env);
    const tables = new Tables(new Database(settings), new Database(settings));
    http.addHook('onClose', () => tables.close());

    const stream = new Stream(context, await loadPipelines(context.env));
    await describeRoutes(http);
    exportProblems(context);
    let isReady = false;
    context.reportHealth({ isAlive: () => true, isReady: () => isReady });
    http.addHook('onRequest', async (request) => {
      if (request.routeOptions.url === '/readyz') isReady = await tables.areReachable();
    });

    // In a scope of their own, so that probes and scrapes may come under any host name.
    await http.register(async (site) => {
      addResponseHeaders(site);
      guardHost(site, context.env);
      serveAssets(site);
      serveApi(site, tables, stream);
    });
  },

  async run({ signal }) {
    if (!signal.aborted) await new Promise((resolve) => signal.addEventListener('abort', resolve));
  },
};
