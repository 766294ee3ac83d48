/** One line of a typed tableau, in any of the ways in which textbooks print it. */
import { InputError } from "../base/errors.js";
import { CHAT_LIMITS, read } from "../notation/parse.js";
import type { Formula } from "../syntax/formula.js";
import type { Link } from "../syntax/labelled.js";

export type Sign = "T" | "F" | "N";

/** What a line says, with its worlds by name. */
export type Statement =
  | { readonly sign?: Sign; readonly world?: string; readonly formula: Formula }
  | { readonly from: string; readonly relation: Link["relation"]; readonly to: string };

export interface ReadLine {
  /** Several for `w ≤ u R v`, and none for a line that only closes its branch. */
  readonly statements: readonly Statement[];
  /** As typed, without the reason. */
  readonly text: string;
  readonly reason: string;
  readonly closes: boolean;
  readonly form?: Form;
}

const PREFIX = String.raw`\d+(?:\.\d+)*`;
const SHORT = String.raw`(?:\p{L}_?\p{N}*['’′″‴]*|${PREFIX})`;
const NAME = String.raw`(?:\p{L}[\p{L}\p{N}_]*['’′″‴]*|${PREFIX})`;
const FORCES = String.raw`[⊩⊨⊧]|\|\|-|\|=|\\[Vv][dD]ash`;
const FAILS = String.raw`[⊮⊭]|\|\|/-|\|/=|\\n[Vv][dD]ash`;
const BEHIND = String.raw`\s*(?:\(\s*(?<world>${SHORT})\s*\)|[,@]\s*(?<place>${SHORT}))`;

export interface Form {
  readonly pattern: RegExp;
  readonly signed: boolean;
  readonly labelled: boolean;
}

const FORMS: readonly Form[] = [
  String.raw`(?<sign>[Tt]rue|[Ff]alse|[TFNtf])[\s_,]*(?<world>${NAME})\s*(?::|${FORCES})(?<formula>.+)`,
  String.raw`(?<world>${NAME})\s*(?<sign>${FORCES}|${FAILS})(?<formula>.+)`,
  String.raw`(?<world>${NAME})(?:\s*[:,]\s*|\s+|(?<=\d))(?<sign>[TF])(?!\p{L}{2})\s*:?(?<formula>.+)`,
  String.raw`(?<formula>.+),\s*(?<sign>[-+−–])\s*(?<world>${SHORT})`,
  String.raw`(?<sign>[TF])(?!\p{L}{2})\s*:?(?<formula>.+?)${BEHIND}`,
  `(?<formula>.+?)${BEHIND}`,
  String.raw`(?:(?<world>${PREFIX})\s*[\s:]|(?<place>${NAME})(?<!^[TF])\s*:)(?<formula>.+)`,
  String.raw`(?<sign>[TF])(?!\p{L}{2})\s*:?(?<formula>.+)`,
  "(?<formula>.+)",
].map((source) => ({
  pattern: new RegExp(`^${source}$`, "u"),
  signed: source.includes("<sign>"),
  labelled: source.includes("<world>"),
}));

const RELATION = String.raw`<=|=<|>=|[≤⩽≦⊑≼⪯≥⩾]|\\leq?\b|\\geq?\b|=|[Rr]`;
const CHAINS = [String.raw`(${SHORT})\s*(${RELATION})\s*`, String.raw`(${NAME})\s+(${RELATION})\s+`].map(
  (source) => new RegExp(`^${source}`, "u"),
);
const LAST_WORLD = new RegExp(`^${NAME}$`, "u");
const RELATION_FIRST = new RegExp(String.raw`^R\s*\(?\s*(${SHORT})\s*,?\s*(${SHORT})\s*\)?$`, "u");

const CONNECTIVE = String.raw`(?:[¬~∼∧&∨|⊃→↔≡□◻◇◊]|<?->|\[\]|<>)`;
/** Such as `∨T 3`, which would otherwise read as the end of the formula. */
const RULE_BEHIND = new RegExp(String.raw`\s(?=${CONNECTIVE}+[TF],?\s+\d[\d,\s]*$)`, "u");
const REASON_START = new RegExp(
  String.raw`^(?:[(\d✓✔√#%—×⊗✗]|\[(?!\s*\])|//|[xX](?: ?\([\d, ]+\))?$|[TFNDB](?![\p{L}\d])|${CONNECTIVE}+\p{Lu}?,?\s+\d|(?!(?:and|or|not|implies|iff|box|dia|diamond)\b)\p{L}{2})`,
  "u",
);
const MOST_CUTS = 16;
const LONGEST_LINE = CHAT_LIMITS.characters + 100;

const CLOSING =
  /^(?:[x×✗✘✕⊗*↯]|close[ds]?|contradiction|clash|\\otimes|\\times)\.?(?:\s*[([].*|\s+(?:\d|from|by|lines?\b).*)?$/iu;
const CLOSING_BEHIND = /(?:^|\s)(?:[xX×✗⊗]|[Cc]losed|[Cc]ontradiction)(?:\s*\([\d,\s]*\))?$/;

/** w₁, w_1 and w1 are one world, and so are w′ and w'. */
function worldName(typed: string): string {
  return typed.normalize("NFKC").replaceAll("_", "").replace(/['’]/g, "′");
}

function formulaIn(text: string): Formula | InputError {
  try {
    const { formula, goal } = read(text.replaceAll("⊐", "⊃").replaceAll("⇁", "¬"), CHAT_LIMITS, { bare: true });
    if (formula && goal.right[0] === formula) return formula;
    return new InputError("Expected one formula, and not a sequent. Write each formula on a line of its own.");
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}

function pairsIn(text: string): Statement[] | undefined {
  const [, seer, seen] = RELATION_FIRST.exec(text) ?? [];
  if (seen) return [{ from: worldName(seer), relation: "R", to: worldName(seen) }];
  const [worlds, relations]: string[][] = [[], []];
  let rest = text;
  for (let step = chained(rest); step; step = chained(rest)) {
    worlds.push(step[1]);
    relations.push(step[2]);
    rest = rest.slice(step[0].length);
  }
  if (relations.length === 0 || !LAST_WORLD.test(rest)) return undefined;
  const names = [...worlds, rest].map(worldName);
  return relations.map((typed, index) => {
    const [from, to] = /^(?:>=|[≥⩾]|\\g)/.test(typed) ? [names[index + 1], names[index]] : names.slice(index);
    return { from, relation: typed === "=" ? typed : /^r$/i.test(typed) ? "R" : "≤", to };
  });
}

function chained(text: string): RegExpExecArray | null {
  return CHAINS[1].exec(text) ?? CHAINS[0].exec(text);
}

function claimIn(text: string, { pattern }: Form): Statement | InputError | undefined {
  const groups = pattern.exec(text)?.groups;
  if (!groups) return undefined;
  const formula = formulaIn(groups.formula.trim());
  if (formula instanceof InputError) return formula;
  const { sign, world = groups.place } = groups;
  const fails = new RegExp(`^(?:[Ff−–-]|[Ff]alse|${FAILS})$`).test(sign);
  return {
    formula,
    world: world && worldName(world),
    sign: sign ? (sign === "N" ? sign : fails ? "F" : "T") : undefined,
  };
}

/** The ways to cut a reason off the end, the shortest reason first. */
function cutsOf(text: string): [head: string, reason: string][] {
  const rule = RULE_BEHIND.exec(text)?.index ?? text.length;
  const places = [...text.slice(0, rule).matchAll(/\s+|(?<=\))(?=\()|(?<=\p{L})(?=\(\d)|(?=[✓✔√×⊗✗])/gu)].map(
    ({ index }) => index,
  );
  const cut = (at: number): [string, string] => [text.slice(0, at).trim(), text.slice(at).trim()];
  const isReason = ([, reason]: [string, string]): boolean => {
    // In `p (q & r)` a connective is missing.
    const formula = reason.startsWith("(") && !/\d/.test(reason) ? formulaIn(reason) : undefined;
    return REASON_START.test(reason) && !(formula && "size" in formula && formula.size > 1);
  };
  return [cut(rule), ...places.reverse().map(cut).filter(isReason).slice(0, MOST_CUTS)];
}

/**
 * A line without its number, or why it cannot be read.
 * @param usual The form of the tableau's first line. It decides whether `p (3)` names a world or a line.
 */
export function readLine(text: string, usual?: Form): ReadLine | InputError {
  if (text.length > LONGEST_LINE)
    return new InputError(`A line may have ${LONGEST_LINE} characters. Put ; between lines.`);
  // Where every line has a sign or a world, a ⊥ with neither is no formula.
  const mark = usual?.signed || usual?.labelled ? text.replace(/^⊥(?=$| *\(?\d+, ?\d)/, "×") : text;
  if (CLOSING.test(mark)) return { statements: [], text, reason: "", closes: true };
  const forms = usual
    ? [usual, ...FORMS.filter((form) => form !== usual && form.labelled && form.signed === usual.signed)]
    : FORMS;
  const cuts = cutsOf(text);
  const found = (statements: Statement[], [head, reason]: string[], form?: Form): ReadLine => ({
    statements,
    text: head,
    reason: reason.replace(CLOSING_BEHIND, ""),
    closes: CLOSING_BEHIND.test(reason),
    form,
  });
  for (const cut of usual && !usual.labelled && !usual.signed ? [] : cuts) {
    const pairs = pairsIn(cut[0].replace(/[.,]$/, ""));
    if (pairs) return found(pairs, cut);
  }
  let failure: InputError | undefined;
  for (const form of forms) {
    let fault: InputError | undefined;
    for (const cut of cuts) {
      const claim = claimIn(cut[0], form);
      if (claim instanceof InputError) fault = claim;
      else if (claim) return found([claim], cut, form);
    }
    failure ??= fault;
  }
  return failure ?? new InputError("Write a sign, a world and a formula, as in T w: []p, or a pair, as in w R v.");
}
