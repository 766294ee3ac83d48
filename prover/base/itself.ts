/** Trusted: `new Itself(object)` is that object, so a subclass can put a private field on a plain object. */
export class Itself {
  constructor(object: object) {
    // biome-ignore lint/correctness/noConstructorReturn: that is the point of this class
    return object;
  }
}
