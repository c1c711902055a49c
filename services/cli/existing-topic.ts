export { existing } from '../../libs/deployment/existing-topic.ts';
