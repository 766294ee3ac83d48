/** What a student writes beside a line: `MP 1, 2`, `[from 3 by necessitation]`, `(K□ with p for A)`. */
import { AXIOMS, type Axiom } from "./axioms.js";

/** `assumption`, `substitution` and `derived` are rules of other systems, recognised so that they can be explained. */
export type Ground = "IPL" | "MP" | "NEC" | "axiom" | "assumption" | "substitution" | "derived";

export interface Justification {
  /** Empty if only lines are cited. */
  readonly grounds: readonly Ground[];
  /** The axioms that the name can mean. Empty if none is named. */
  readonly axioms: readonly Axiom[];
  readonly cites: readonly number[];
}

const BOX = String.raw`[ _^{-]*(?:□|\[\]|box)`;
const DIAMOND = "[ _^{-]*(?:◇|<>|dia(?:mond)?)";
const EITHER = `(?:${BOX}|${DIAMOND})`;

const AXIOM_NAMES: readonly (readonly [string, string[]])[] = [
  [`k${BOX}|k_?1`, ["K□"]],
  [`k${DIAMOND}|k_?2`, ["K◇"]],
  ["k|distribution", ["K□", "K◇"]],
  ["n", ["N"]],
  ["dp", ["DP"]],
  ["rv|cd", ["RV"]],
  ["d", ["D"]],
  [`t${EITHER}?`, ["T"]],
  [String.raw`4${EITHER}|four|(?<=ax(?:iom)?[ .(]*)4|4(?=\)? axiom)`, ["4"]],
];

const GROUNDS: readonly (readonly [string, Ground])[] = [
  [String.raw`m\.? ?p|modus[ -]ponens|detachment|⊃ ?e|-> ?e`, "MP"],
  ["nec(?:ess?itation)?|rn|gen(?:erali[sz]ation)?", "NEC"],
  [
    "ip[lc]|int|i?pl|pc|prop(?:ositional)?|i?taut(?:ology)?|intuitionistic(?:ally)?|(?:hypothetical )?syll(?:ogism)?|hs",
    "IPL",
  ],
  [String.raw`ax(?:iom)?\.? ?(?!4)\d+|a\d+|ax(?:iom)?(?=\d)|ax(?:iom)?s?`, "axiom"],
  ["hyp(?:othesis)?|ass(?:umption|umed?)?|prem(?:ise|iss)?|given", "assumption"],
  ["us|sub(?:st|stitution)?", "substitution"],
  [`r[mke]${EITHER}?|mon(?:o|otonicity)?`, "derived"],
];

const FILLER =
  "by|from|and|on|of|to|in|via|using|with|applied|follows|lines?|steps?|l|rule|instance|inst|schema|scheme|theorem|thm|" +
  "logic|reasoning|an?|the|is|qed";

/** A name ends where its letters do: MP1 is MP and 1. */
const word = (pattern: string): RegExp => new RegExp(String.raw`(?:${pattern})(?!(?<=\p{L})\p{L})`, "iuy");
const NAMED_AXIOMS = AXIOM_NAMES.map(([pattern, names]) => ({
  pattern: word(pattern),
  axioms: AXIOMS.filter(({ name }) => names.includes(name)),
}));
const NAMED_GROUNDS = GROUNDS.map(([pattern, ground]) => ({ pattern: word(pattern), ground }));
const IDLE = word(String.raw`${FILLER}|[\s()[\]{}<>,.:;&+/|#%*_$\x60'"\\∧∎←-]`);
const NUMBERS = /(\d{1,4})(?:\s*-\s*(\d{1,4}))?(?!\d)/y;
/** After an axiom's name, as in `K□ [p/A]` or `RV with A := q`. The formula itself shows which instance it is. */
const INSTANCE = /[\s,)\]}]*(?:with|where|for|[([{])?[^\d]{0,12}?(?:=|\/|↦|\bfor\b).*/isy;
const LONGEST_RANGE = 100;

/** Undefined if the text, which is cleaned, is not a justification. */
export function readJustification(text: string): Justification | undefined {
  const grounds = new Set<Ground>();
  const axioms: Axiom[] = [];
  const cites: number[] = [];
  let at = 0;
  const take = (pattern: RegExp): RegExpExecArray | null => {
    pattern.lastIndex = at;
    const match = pattern.exec(text);
    if (match) at = pattern.lastIndex;
    return match;
  };
  while (at < text.length) {
    const named = NAMED_AXIOMS.find(({ pattern }) => take(pattern));
    const ground = named ? "axiom" : NAMED_GROUNDS.find(({ pattern }) => take(pattern))?.ground;
    if (ground) {
      grounds.add(ground);
      axioms.push(...(named?.axioms ?? []));
      if (named || ground === "substitution") take(INSTANCE);
      continue;
    }
    const numbers = take(NUMBERS);
    if (numbers) cites.push(...range(Number(numbers[1]), Number(numbers[2] ?? numbers[1])));
    else if (!take(IDLE)) return undefined;
  }
  if (grounds.size + cites.length === 0 || /^\s*[)\]']/.test(text)) return undefined;
  // Many books call necessitation N. The axiom N cites no line.
  if (grounds.size === 1 && axioms[0]?.name === "N" && cites.length === 1)
    return { grounds: ["NEC"], axioms: [], cites };
  // "IPL axiom" and "an instance of K" name one thing each.
  if (grounds.has("IPL") && axioms.length === 0) grounds.delete("axiom");
  if (grounds.has("axiom") && cites.length === 0) grounds.delete("substitution");
  return { grounds: [...grounds], axioms, cites: [...new Set(cites)] };
}

function range(first: number, last: number): number[] {
  if (last < first || last - first > LONGEST_RANGE) return [first, last];
  return Array.from({ length: last - first + 1 }, (_, index) => first + index);
}
