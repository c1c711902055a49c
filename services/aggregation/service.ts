import { operatorService } from '../../libs/topology/operator-service.ts';

export const service = operatorService('aggregation');
