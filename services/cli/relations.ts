export { relationNamed } from '../../libs/topology/relation-named.ts';
