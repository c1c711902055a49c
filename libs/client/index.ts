/** `taxiway/client`: results, alerts and questions, for programs. */
export type { ClientOptions, ReadOptions } from './options.ts';
export { type ExplainOptions, explain, type QueryOptions, query } from './questions.ts';
export { type Alert, alerts, type ChangeOf, type KeyOf, type RowOf, read } from './results.ts';
export type { Tables } from './tables.generated.ts';
