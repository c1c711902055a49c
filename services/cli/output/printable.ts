export { printable } from '../../../libs/query/output/printable.ts';
