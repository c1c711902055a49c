/** One row of a reference table. A field that the file leaves empty is absent. */
export interface ReferenceRow {
  /** `airports`, `planes` or `zones`. */
  readonly table: string;
  readonly key: string;
  readonly fields: Record<string, string>;
}
