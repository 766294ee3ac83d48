/** What a student writes beside a line: `MP 1, 2`, `[from 3 by necessitation]`, `(K□ with p for A)`. */
import { AXIOMS, type Axiom } from "./axioms.js";

/** The last four are rules of other systems, recognised so that they can be explained. */
export type Ground = "propositional" | "MP" | "NEC" | "axiom" | "assumption" | "discharge" | "substitution" | "derived";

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

const numbered = (digit: number, word: string): string =>
  String.raw`${digit}${EITHER}|${word}|(?<=ax(?:iom)?[ .(]*)${digit}|${digit}(?=\)? axiom)`;

const AXIOM_NAMES: readonly (readonly [string, string[]])[] = [
  [`k${BOX}|k_?1`, ["K□"]],
  [`k${DIAMOND}|k_?2`, ["K◇"]],
  ["dp|k_?3", ["DP"]],
  ["fs|fisc?her[ -]servi|k_?4", ["FS"]],
  ["n|k_?5", ["N"]],
  ["k|dist(?:r|ribution)?|kripke", ["K□", "K◇"]],
  ["wcd", ["wCD"]],
  [String.raw`dual(?:ity)?${EITHER}?|de?f(?:inition|n)?\.?(?: of)?${EITHER}?`, ["Dual"]],
  ["rv|cd", ["RV"]],
  ["d", ["D"]],
  [`t${EITHER}?`, ["T"]],
  [`b${EITHER}?`, ["B"]],
  [numbered(4, "four"), ["4"]],
  [numbered(5, "five"), ["5"]],
];

const GROUNDS: readonly (readonly [string, Ground])[] = [
  [String.raw`m\.? ?p|modus[ -]ponens|detachment|(?:⊃|->) ?e(?:lim(?:ination)?)?|e ?(?:⊃|->)`, "MP"],
  ["nec(?:ess?itation)?|rn|(?:□|\\[\\])i|gen(?:erali[sz]ation)?", "NEC"],
  [
    "[ic]p[lc]|int|[ic]l|r?pl|pc|prop(?:ositional(?:ly)?)?|i?taut(?:olog(?:y|ical))?|(?:intuitionistic|classical)(?:ly)?|" +
      "(?:hypothetical )?syll(?:ogism)?|hs|mt|modus tollens|contrap(?:os(?:ition)?)?|(?:[∧∨↔&^]|v|\\|(?! )|<->) ?(?:i(?:ntro)?|e(?:lim)?)",
    "propositional",
  ],
  [String.raw`ax(?:iom)?\.? ?(?![45](?!\d))\d+|a\d+|ax(?:iom)?(?=\d)|ax(?:iom)?s?`, "axiom"],
  ["hyp(?:othesis)?|ass(?:umption|umed?)?|prem(?:ise|iss)?|given|suppos(?:e|ition)", "assumption"],
  ["(?:⊃|->) ?i(?:ntro(?:duction)?)?|cp|conditional proof|dt|ded(?:uction)?|discharg(?:e|ing)", "discharge"],
  ["us|sub(?:st|stitution)?", "substitution"],
  [`r[mke]${EITHER}?|dr[1-5]|mon(?:o|otonicity)?`, "derived"],
];

const FILLER =
  "by|from|and|on|of|to|in|via|using|with|applied|follows|lines?|steps?|l|rule|instance|inst|schema|scheme|theorem|thm|" +
  "logic|calculus|reasoning|consequence|an?|the|is|qed";

/** A name ends where its letters do: MP1 is MP and 1. */
const word = (pattern: string): RegExp => new RegExp(String.raw`(?:${pattern})(?!(?<=\p{L})\p{L})`, "iuy");
const NAMED_AXIOMS = AXIOM_NAMES.map(([pattern, names]) => ({
  pattern: word(pattern),
  axioms: AXIOMS.filter(({ name }) => names.includes(name)),
}));
const NAMED_GROUNDS = GROUNDS.map(([pattern, ground]) => ({ pattern: word(pattern), ground }));
const IDLE = word(String.raw`${FILLER}|[\s()[\]{}<>,.:;&+/|#%*_$\x60'"\\∧∎←×-]`);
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
  if (grounds.has("propositional") && axioms.length === 0) grounds.delete("axiom");
  if (grounds.has("axiom") && cites.length === 0) grounds.delete("substitution");
  return { grounds: [...grounds], axioms, cites: [...new Set(cites)] };
}

function range(first: number, last: number): number[] {
  if (last < first || last - first > LONGEST_RANGE) return [first, last];
  return Array.from({ length: last - first + 1 }, (_, index) => first + index);
}
