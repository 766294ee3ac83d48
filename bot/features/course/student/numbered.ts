/** An answer that starts by naming its exercise or part, as in `/answer 2 w1` or `/answer (b) valid`. */
import { type Named, partLetter, readNumber } from "../access.js";

const NUMBERED = /^(ex(?:ercise)?\.?\s*|#)?(\d{1,4}(?:\.?[a-l]|\s?\([a-l]\))?)(\s[-–—]|[.:),]?)\s+(\S.*)$/is;
const LETTERED = /^([pP]art\s+)?(\(?[a-l]\)?)([.:]?)\s+(\S.*)$/s;
/** A number that stands out beside worlds such as w1, with no space after it or at the end: `2.w1` and `w1 2`. */
const BEFORE_WORLD = /^(\d{1,4})[.:),-](?=[a-z]_?\d)/i;
const AFTER_WORLDS = /^((?:[a-z]_?\d+[\s,]+)+)(\d{1,4})$/i;
/** What follows a world's name in a model. */
const RELATION = /^(?:R\b|<=|[≤→]|->|sees\b|forces\b)/;

export interface Numbered {
  /** As it was typed. */
  readonly name: string;
  readonly named: Named;
  readonly rest: string;
  /** The name cannot belong to the answer, as in `ex 2 w1`. */
  readonly certain: boolean;
}

export function numberedAnswer(text: string): Numbered | undefined {
  const usual = text.replace(BEFORE_WORLD, "$1 ").replace(AFTER_WORLDS, "$2 $1").trimEnd();
  const [, word, name, stop, rest] = NUMBERED.exec(usual) ?? LETTERED.exec(text) ?? [];
  if (name === undefined || (!word && RELATION.test(rest))) return undefined;
  const exercise = readNumber(name);
  if (exercise === undefined) return { name, named: { part: partLetter(name) }, rest, certain: word !== undefined };
  // The lines of a proof are numbered too.
  const isFirstOfList = !word && /[.:)]/.test(stop) && new RegExp(`(?<![\\w.])${exercise + 1}\\${stop}\\s`).test(rest);
  return isFirstOfList ? undefined : { name, named: { exercise }, rest, certain: word !== undefined };
}
