/** Trusted: what tells a checker's own values from look-alikes. */

/** To the compiler: an object cannot be of this type by its fields, and spreading one loses it. */
export declare class Sealed {
  private readonly sealed: true;
}

/** At run time. A checker keeps its instance to itself. */
export class Seal<T extends Sealed> {
  private readonly values = new WeakSet<object>();

  /**
   * Whatever a field gives out must be frozen, or a copy. Evidence is best frozen by a getter, when it is first read:
   * most verdicts are never shown, and frozen arrays slow down all code that they pass through.
   */
  close(fields: { [Field in keyof T]: T[Field] }): T {
    this.values.add(Object.freeze(fields));
    return fields as T;
  }

  isOn(value: unknown): value is T {
    return this.values.has(value as object);
  }
}
