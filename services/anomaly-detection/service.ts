import { operatorService } from '../../libs/deployment/operator-service.ts';

export const service = operatorService('anomaly-detection');
