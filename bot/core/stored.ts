/** Replies as JSON text, with their pictures and files. */

export function toJson(value: unknown): string {
  // A Buffer turns itself into a list of numbers before a replacer sees it, so the holder is asked for the original.
  return JSON.stringify(value, function (this: Record<string, unknown>, key, plain) {
    const original = this[key];
    return original instanceof Uint8Array ? { $bytes: Buffer.from(original).toString("base64") } : plain;
  });
}

/** Only for text that `toJson` made of such a value. */
export function fromJson<T>(text: string): T {
  return JSON.parse(text, (_, value) =>
    typeof value?.$bytes === "string" ? Buffer.from(value.$bytes, "base64") : value,
  );
}
