/** A number that users may set. Its flag is `--<name>` and its variable `TAXIWAY_<NAME>`. */
export interface Parameter {
  readonly name: string;
  readonly help: string;
  /** As a user would type it. */
  readonly default: string;
  /** A whole number from 1 to `max`, or a duration, which is read as milliseconds. */
  readonly kind: { readonly max: number } | 'duration';
}

/** Gives the value that a parameter has now. */
export type ParameterValues = (parameter: Parameter) => number;

/** The earlier name of `ParameterValues`. */
export type Parameters = ParameterValues;
