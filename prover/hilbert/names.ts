/** The names that books give to axioms and rules. One name may have several meanings: K4 is Simpson's k4, or 4. */
import { parseFormula } from "../notation/parse.js";
import { Source } from "../notation/source.js";
import { AXIOMS, type Axiom } from "./axioms.js";

/** A way to justify a line. "monotony" stands for RK, RM and their relatives, which books name in every order. */
export type Ground =
  | "tautology"
  | "propositional"
  | "MP"
  | "NEC"
  | "monotony"
  | "replacement"
  | "substitution"
  | "definition"
  | "similarly"
  | "axiom"
  | "lemma"
  | "hypothesis"
  | "discharge";

/** A ground, a published axiom, or whatever the system at hand calls by this name. */
export type Meaning = Ground | Axiom | { readonly own: string };

export interface Name {
  /** Sticky, for cleaned text. */
  readonly pattern: RegExp;
  readonly meanings: readonly Meaning[];
}

/** A name ends where its letters do: MP1 is MP and 1. */
export const word = (pattern: string): RegExp => new RegExp(String.raw`(?:${pattern})(?!(?<=\p{L})\p{L})`, "iuy");

const JOIN = "[ _^{-]*";
const BOX = String.raw`(?:□|\[\]|box)`;
const DIAMOND = "(?:◇|<>|dia(?:mond)?)";
const EITHER = `(?:${BOX}|${DIAMOND})`;
const AXIOM = "ax(?:iom)?";

/** T□, □T, or Tb as in programs. */
const marked = (letter: string, mark = EITHER, initial = "[bd]"): string =>
  `(?:${AXIOM}[ .({]*)?${letter}${JOIN}${mark}|${mark}${JOIN}${letter}|${letter}_?${initial}`;
/** A digit alone is a line's number. */
const numbered = (digits: string): string =>
  String.raw`${AXIOM}[ .({]*${digits}(?!\.?\d)|${digits}(?=\)? (?:axiom|schema))`;

const axioms = (...names: string[]): Axiom[] => AXIOMS.filter(({ name }) => names.includes(name));
const shapes = (name: string, ...schemas: string[]): Axiom[] =>
  schemas.map((schema) => ({ name, schema: parseFormula(schema) }));

const DUAL = [...axioms("Dual"), ...shapes("Dual", "□A ↔ ¬◇¬A", "¬□A ↔ ◇¬A")];
const CONNECTIVE = String.raw`[∧∨↔&^¬]|v|\|(?! )|<->|(?:and|or|conj(?:unction)?|disj(?:unction)?)[ -](?=int|eli)`;

const PUBLISHED: readonly (readonly [string, ...Meaning[]])[] = [
  [`${marked("k", BOX, "b")}|k_?1`, ...axioms("K□", "K")],
  [`${marked("k", DIAMOND, "d")}|k_?2`, ...axioms("K◇")],
  [`dp|k_?3|cd|c${JOIN}${DIAMOND}`, ...axioms("DP")],
  ["rv|cd", ...axioms("RV")],
  ["wcd", ...axioms("wCD")],
  [`fs|fisc?her[ -]servi|k_?4|idb|i${JOIN}${DIAMOND}${BOX}`, ...axioms("FS")],
  [`n|k_?5|${marked("n", DIAMOND, "d")}`, ...axioms("N")],
  ["k|dist(?:r|ribution|ributivity)?|kripke", ...axioms("K□", "K◇", "K")],
  ["k|weakening", ...shapes("K", "A ⊃ B ⊃ A")],
  ["s", ...shapes("S", "(A ⊃ B ⊃ C) ⊃ (A ⊃ B) ⊃ A ⊃ C", "(A ⊃ B) ⊃ (A ⊃ B ⊃ C) ⊃ A ⊃ C")],
  ["efq|ex falso(?: quodlibet)?|explosion", ...shapes("EFQ", "⊥ ⊃ A"), "propositional"],
  ["dne?|double negation", ...shapes("DNE", "¬¬A ⊃ A"), "propositional"],
  [`dual(?:ity)?(?:${JOIN}${EITHER}|[12])?`, ...DUAL, "definition"],
  [String.raw`de?f(?:inition|n)?\.?(?: of)?(?:${JOIN}${EITHER})?|${EITHER}${JOIN}de?f`, "definition", ...DUAL],
  ["k?d|serial(?:ity)?", ...axioms("D")],
  [`k?t|m|${marked("t")}|refl(?:exivity)?`, ...axioms("T")],
  [`k?b|${marked("b")}|brouwer|symmetry`, ...axioms("B")],
  [`[ks]4|${marked("4")}|four|transitivity|${numbered("4")}`, ...axioms("4")],
  [`[ks]5|e|${marked("5")}|five|euclidean|${numbered("5")}`, ...axioms("5")],
  ["b", ...shapes("B", "(B ⊃ C) ⊃ (A ⊃ B) ⊃ A ⊃ C")],
  ["t|i?taut(?:olog(?:y|ical))?", "tautology"],
  [
    "[ic]p[lc]|int|[ic]l|r?pl|pc|prop(?:ositional(?:ly)?)?|(?:intuitionistic|classical)(?:ly)?|transitivity|" +
      "(?:hypothetical )?syll(?:ogism)?|hs|mt|modus tollens|contrap(?:os(?:ition)?)?|" +
      `(?:${CONNECTIVE}) ?(?:i(?:ntro(?:duction)?)?|e(?:lim(?:ination)?)?)`,
    "propositional",
  ],
  [String.raw`m\.? ?p|modus[ -]ponens|detachment|(?:⊃|->) ?e(?:lim(?:ination)?)?|e ?(?:⊃|->)`, "MP"],
  [`nec(?:ess?itation)?|r?n|${BOX}i|gen(?:erali[sz]ation)?`, "NEC"],
  [`r[kmr](?:${JOIN}${EITHER})?|dr[1-5]|mon(?:o|otonicity)?|reg(?:ularity)?`, "monotony"],
  [
    `re(?:${JOIN}${EITHER})?|dr2|rep(?:l(?:acement)?)?|rewrit(?:e|ing)|eq|equivalents|sub(?:st(?:itution)?)?`,
    "replacement",
  ],
  ["us|(?:uniform )?sub(?:st(?:itution)?)?", "substitution"],
  ["similar(?:ly)?|analogous(?:ly)?|likewise|(?:by )?symmetry", "similarly"],
  [String.raw`${AXIOM}[ .({]*\d+(?:\.\d+)?|(?:a|[∧∨⊃↔¬]|<?->)_?\d+|${AXIOM}s?`, "axiom"],
  ["lemma", "lemma"],
  [
    String.raw`(?:hyp(?:othesis)?|ass(?:umption|umed?)?|prem(?:ise|iss)?|given|suppos(?:e|ition))(?: ?\d+)?`,
    "hypothesis",
  ],
  ["(?:⊃|->) ?i(?:ntro(?:duction)?)?|cp|conditional proof|dt|ded(?:uction)?|discharg(?:e|ing)", "discharge"],
];

export const PUBLISHED_NAMES: readonly Name[] = PUBLISHED.map(([pattern, ...meanings]) => ({
  pattern: word(pattern),
  meanings,
}));

/** What a bare 4 or 5 means, where it is no line's number. */
export const axiomsNumbered = (digits: string): Axiom[] => axioms(digits);

/** A name of the system at hand, however its symbols are typed. A lemma's is "part a", and may be cited as 3(a). */
export function ownName(name: string): Name {
  const part = /^part (.)$/.exec(name)?.[1];
  const pieces = new Source(name).text.match(/\[\]|<>|->|\d+|[^\s_.-]/gu) ?? [name];
  let pattern = `(?:${AXIOM}[ .({]*)?${pieces.map(piecePattern).join("[ _.^{-]*")}`;
  if (part) pattern = String.raw`(?:(?:part|lemma|ex(?:ercise)?)[ .]*)?(?:\d+(?:\.\d+)? ?)?\(?${part}`;
  else if (/^\d+$/.test(name)) pattern = numbered(name);
  return { pattern: word(pattern), meanings: [{ own: name }] };
}

function piecePattern(piece: string): string {
  if (piece === "□" || piece === "[]") return BOX;
  if (piece === "◇" || piece === "<>") return DIAMOND;
  if (piece === "⊃" || piece === "->") return "(?:⊃|->)";
  return /^\d/.test(piece) ? String.raw`${piece}(?!\d)` : piece.replace(/[\\^$.*+?()[\]{}|/]/g, "\\$&");
}
