/** Something wrong with what a person typed. The message is plain text for them, and ends with a next step. */
export class InputError extends Error {
  override readonly name: string = "InputError";

  /** @param excerpt Two lines for a fixed-width font: the input around the fault, and a caret under it. */
  constructor(
    message: string,
    readonly excerpt?: string,
  ) {
    super(message);
  }
}

/** What a checker says: the checked object, or exactly what is wrong with it. */
export type Checked<T, Fault> =
  { readonly ok: true; readonly value: T } | { readonly ok: false; readonly fault: Fault };
