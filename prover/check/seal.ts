/** Trusted: what tells a checker's own values from look-alikes. */
import { Itself } from "../base/itself.js";

/** To the compiler: an object cannot be of this type by its fields, and spreading one loses it. */
export declare class Sealed {
  private readonly sealed: true;
}

type Readers<T, Lazy extends keyof T> = { readonly [Field in Lazy]: () => T[Field] };

export interface Seal<T, Lazy extends keyof T> {
  /** Whatever a field or a reader gives out must be frozen, or a copy. */
  close(fields: Omit<T, Lazy>, readers: Readers<T, Lazy>): T;
  isOn(value: unknown): value is T;
}

/**
 * At run time: a private field that only this seal can give. A checker keeps its seal to itself.
 * @param lazy The fields that are worked out when they are read. Evidence is best frozen only then: most verdicts are
 * never shown, and frozen arrays slow down all code that they pass through.
 */
export function newSeal<T extends Sealed, Lazy extends keyof T = never>(...lazy: Lazy[]): Seal<T, Lazy> {
  class Closed extends Itself {
    readonly #readers: Readers<T, Lazy>;

    constructor(fields: object, readers: Readers<T, Lazy>) {
      super(fields);
      this.#readers = readers;
    }

    static has = (value: unknown): value is T => typeof value === "object" && value !== null && #readers in value;

    /** All values share these. Getters of their own would keep each value's evidence in memory for much longer. */
    static getters = lazy.map((field): [Lazy, PropertyDescriptor] => [
      field,
      {
        enumerable: true,
        get(this: Closed) {
          return this.#readers[field]();
        },
      },
    ]);
  }
  return {
    close(fields, readers) {
      const value = new Closed(fields, readers);
      for (const [field, getter] of Closed.getters) Object.defineProperty(value, field, getter);
      return Object.freeze(value) as unknown as T;
    },
    isOn: Closed.has,
  };
}
