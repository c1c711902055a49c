import type { Service } from '../../libs/service/run-service.ts';
import { sinkService } from '../../libs/sinks/sink-service.ts';
import { MYSQL } from '../../libs/sinks/sinks.ts';

export const service: Service = sinkService(MYSQL);
