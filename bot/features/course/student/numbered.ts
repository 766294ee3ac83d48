/** An answer that starts with its exercise's number, as in `/answer 2 w1`. */
import { readNumber } from "../access.js";

const NUMBERED =
  /^(?<word>(?:ex(?:ercise)?\.?\s*|#)?)(?<number>\d{1,4}(?:\.?[a-l]|\s?\([a-l]\))?)(?<stop>[.:)]?)\s+(?<rest>\S.*)$/is;
/** What follows a world's name in a model. */
const RELATION = /^(?:R\b|<=|[≤→]|->|sees\b|forces\b)/;

export interface Numbered {
  readonly key: number;
  readonly rest: string;
  /** The number cannot be part of the answer, as in `ex 2 w1`. */
  readonly certain: boolean;
}

export function numberedAnswer(text: string): Numbered | undefined {
  const { word, number = "", stop, rest } = NUMBERED.exec(text)?.groups ?? {};
  const key = readNumber(number);
  if (key === undefined || (!word && RELATION.test(rest))) return undefined;
  const isFirstOfList = !word && stop !== "" && new RegExp(`(?<![\\w.])${key + 1}\\${stop}\\s`).test(rest);
  return isFirstOfList ? undefined : { key, rest, certain: word !== "" };
}
