/** Takes the values that tell one thing from another. */
export interface Traits {
  text(value: string): void;
  number(value: number): void;
}

/** How a thing, such as a flight, is recognised in another file, so that it counts once. */
export interface Sameness<Event> {
  /** For messages: `flight`. */
  readonly noun: string;
  /** The calendar day to which a publisher would assign it, in days since 1970. */
  dayOf(event: Event): number;
  /**
   * Gives its traits, and returns whether they identify it. If they only make it look alike, it counts once only on a
   * day on which most of a file's things have such a twin. Histories hold a hash of them, so they must never change.
   */
  describe(event: Event, traits: Traits): boolean;
  /**
   * Of two live events of one identified thing for which this is the same, the one written later stands. Without it, all
   * live events count. Histories hold a hash of it.
   */
  partOf?(event: Event): string;
  /** Where each of two events tells half of the thing: what the two share within a file, or empty. */
  pairOf?(event: Event): string;
}

/** Events that some of a pipeline's tables cannot use. Commands count them, so that no table is short without a word. */
export interface Gap<Event> {
  /** The jobs that leave them out. */
  readonly jobs: readonly string[];
  /** Ends the sentence "12 events are left out of …, as". */
  readonly cause: string;
  applies(event: Event): boolean;
}
