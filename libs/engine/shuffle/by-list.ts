/** A weak map whose keys are lists of objects, compared member by member. */
export class ByList<Value> {
  #value: Value | undefined;
  readonly #longer = new WeakMap<object, ByList<Value>>();

  get([first, ...rest]: readonly object[], make: () => Value): Value {
    if (!first) {
      this.#value ??= make();
      return this.#value;
    }
    const longer = this.#longer.get(first) ?? new ByList<Value>();
    this.#longer.set(first, longer);
    return longer.get(rest, make);
  }
}
