/** A tableau's steps as text, such as `T□ 3, 5`: the rule, and as many of the lines that it acts on as tell it from the others. */
import { InputError } from "../base/errors.js";
import type { Logic } from "../logics/logics.js";
import { respelled } from "../notation/dialect.js";
import { abridge, ascii, clip } from "../notation/print.js";
import { worldsOf } from "../syntax/labelled.js";
import { Ambiguous, Misapplied, splitMoves } from "../tutor/steps.js";
import { type Branch, HEREDITY } from "./branch.js";
import { menuOf, newsOf, type PartialTableau } from "./draft.js";
import { readLine } from "./read-line.js";
import { allSteps, CLOSE, ruleFor, rulesOf } from "./rules.js";
import { citesOf, type Step } from "./step.js";
import { numbersOf, showFact, showReason } from "./tableau.js";

/** Ways of typing the connectives, longer ones first. */
const SPELLINGS: readonly (readonly [RegExp, string])[] = [
  [/^(?:<[-=]+>|↔|≡|iff)$/, "↔"],
  [/^(?:[-=]+>|[⊃→⇒]|imp(?:lies)?|to)$/, "⊃"],
  [/^(?:[~¬∼!]|not|neg)$/, "¬"],
  [/^(?:&+|∧|\/\\|\^|and)$/, "∧"],
  [/^(?:\|+|∨|\\\/|or|v)$/, "∨"],
  [/^(?:\[\]|[□◻]|box)$/, "□"],
  [/^(?:<>|[◇◊♢]|dia(?:mond)?)$/, "◇"],
  [/^(?:⊥|bot|false)$/, "⊥"],
];

const OTHER_NAMES: Readonly<Record<string, string>> = {
  x: CLOSE,
  "×": CLOSE,
  closed: CLOSE,
  ref: "reflexivity",
  up: HEREDITY,
  down: HEREDITY,
  monotonicity: HEREDITY,
  persistence: HEREDITY,
};
const IN_ANY_LOGIC = [
  CLOSE,
  HEREDITY,
  "equality",
  "frame",
  "FC",
  "DC",
  "BC",
  "seriality",
  "reflexivity",
  "symmetry",
  "transitivity",
  "Euclidean",
];

function ruleNamed(typed: string, others: readonly string[]): string | undefined {
  const word = typed.toLowerCase().replace(/^\((.+)\)$|^(.+?)[:,.]$/, "$1$2");
  for (const [sign, connective] of [
    [word[0], word.slice(1)],
    [word.at(-1) ?? "", word.slice(0, -1)],
  ]) {
    const symbol = /^[tfn]$/.test(sign) && SPELLINGS.find(([pattern]) => pattern.test(connective.trim()))?.[1];
    if (symbol) return sign.toUpperCase() + symbol;
  }
  const isLike = (name: string): boolean =>
    name.toLowerCase() === word ||
    (word.length > 2 && name.toLowerCase().startsWith(word.replace(/(?:e|ic|al|ity|y)$/, "")));
  return Object.hasOwn(OTHER_NAMES, word) ? OTHER_NAMES[word] : others.find(isLike);
}

/** A step's rule and the rest. The name of a rule may also be two words, as in `T box`. */
function splitRule(text: string, others: readonly string[]): { rule: string; details: string } | undefined {
  const words = text.split(" ");
  for (const length of [1, 2]) {
    const rule = ruleNamed(words.slice(0, length).join(" "), others);
    if (rule) return { rule, details: words.slice(length).join(" ") };
  }
  return undefined;
}

/** What follows the rule's name in the first step, or the whole of it if it is a line. Undefined if it is neither. */
export function afterRule(text: string): string | undefined {
  const [first = ""] = splitMoves(text);
  return /^[TFN] ?\p{L}\d*:|^\p{L}\d* (?:R|<=|≤) \p{L}\d*$/u.test(first)
    ? first
    : splitRule(first, IN_ANY_LOGIC)?.details;
}

export function waysOf(rule: string, branch: Branch): Step[] {
  return menuOf(branch).filter((step) => respelled(step.rule) === respelled(rule));
}

/** What a step adds, such as "T v: p, F v: q" or "F w: p | T w: q". */
export function showGain({ cases }: Step, branch: Branch, names: readonly string[], longest: number): string {
  const shown = cases.map((facts) =>
    newsOf(facts, branch)
      .map((fact) => showFact(fact, names, (formula) => abridge(formula, longest / cases.length)))
      .join(", "),
  );
  return shown.length > 1 ? shown.map((each) => `{${each}}`).join(" ") : (shown[0] ?? "");
}

/** Tells a step from the others on its branch, whatever the notation. Stored drafts hold it. */
export function gainKey({ cases }: Step, names: readonly string[]): string {
  return cases.map((facts) => facts.map((fact) => showFact(fact, names, ascii)).join("; ")).join(" / ");
}

interface Wanted {
  readonly lines: readonly number[];
  readonly world?: string;
}

/** The steps that use these lines and speak of this world. If some use no other line, just those. */
function matching(steps: readonly Step[], { lines, world }: Wanted, names: readonly string[]): Step[] {
  const some = steps.filter(
    (step) =>
      lines.every((number) => numbersOf(citesOf(step)).includes(number)) &&
      (world === undefined || placeOf(step, names) === world),
  );
  const exact = some.filter((step) => citesOf(step).length === lines.length);
  return lines.length > 0 && exact.length > 0 ? exact : some;
}

function placeOf({ cases }: Step, names: readonly string[]): string | undefined {
  return cases[0] && names[worldsOf(cases[0][0])[0]];
}

/** A step as text that `readStep` reads back, or else as the number of its way. */
export function describe(step: Step, ways: readonly Step[], names: readonly string[]): string {
  const cites = citesOf(step);
  const [lines, world] = [numbersOf(cites), placeOf(step, names)];
  const reason = showReason({ rule: step.rule, cites });
  if (matching(ways, { lines }, names).length === 1) return reason;
  if (matching(ways, { lines, world }, names).length === 1) return `${reason} at ${world}`;
  return `${respelled(step.rule)} #${1 + ways.findIndex((way) => gainKey(way, names) === gainKey(step, names))}`;
}

/** One typed step: a rule, or a line that the step would write. */
export function readStep({ logic, names }: PartialTableau, branch: Branch, text: string): Step {
  const rules = rulesOf(logic);
  const named = splitRule(text.replace(/ gives .*/, ""), [...rules, ...IN_ANY_LOGIC]);
  const [, numbers, world] =
    /^(?:on |to |from )?(?:lines? )?((?:\d+(?:, ?| and | |$))*)(?:at (\S+))?$/i.exec(named?.details ?? "?") ?? [];
  if (!named || numbers === undefined) return stepGiving(text, branch, names, logic);
  const { rule } = named;
  const name = `(${respelled(rule)})`;
  if (!rules.includes(rule)) throw new InputError(`${name} is not a rule of ${logic}. ${allRules(logic)}`);
  const ways = waysOf(rule, branch);
  if (ways.length === 0) throw noWay(rule, branch, names);
  const found =
    rule === CLOSE ? ways : matching(ways, { lines: numbers.match(/\d+/g)?.map(Number) ?? [], world }, names);
  if (found.length === 1) return found[0];
  const options = (found.length > 0 ? found : ways).slice(0, 5).map((step) => `“${describe(step, ways, names)}”`);
  const advice = `Write ${options.join(" or ")}.`;
  if (found.length === 0) throw new InputError(`${name} does not apply in that way. ${advice}`);
  throw new Ambiguous(respelled(rule), `${name} applies in more than one way. ${advice}`);
}

function allRules(logic: Logic): string {
  return `Use one of ${respelled(rulesOf(logic).join(" "))}, which you can type as F->, T& and so on.`;
}

function stepGiving(text: string, branch: Branch, names: readonly string[], logic: Logic): Step {
  const line = readLine(text);
  const [said] = line instanceof InputError ? [] : line.statements;
  if (!said || ("formula" in said && !said.sign))
    throw new InputError(`A step starts with a rule's name. ${allRules(logic)}`);
  const wanted =
    "formula" in said
      ? `${said.sign} ${said.world ?? names[0]}: ${ascii(said.formula)}`
      : `${said.from} ${said.relation} ${said.to}`;
  const step = menuOf(branch).find(({ cases }) => cases.flat().some((fact) => showFact(fact, names, ascii) === wanted));
  if (step) return step;
  throw new InputError(
    `No rule adds “${clip(text, 60)}” to this branch. The next new world is called ${names[branch.worlds.length]}. Try another line, or name a rule.`,
  );
}

/** The branch as far as it tells one position from another. */
export function branchKey({ lines }: Branch, names: readonly string[]): string {
  const last = lines[lines.length - 1];
  return `${last.number}. ${showFact(last.fact, names, (formula) => clip(ascii(formula), 200))}`;
}

/** A rule that has been used up is no mistake in logic, and is not counted as one. */
function noWay(rule: string, branch: Branch, names: readonly string[]): InputError {
  const name = `(${respelled(rule)})`;
  const fitting = branch.claims.find(({ fact }) => ruleFor(fact) === rule);
  const isUsedUp = allSteps(branch).some((step) => step.rule === rule);
  if (isUsedUp) return new InputError(`${name} would add nothing that this branch lacks. Choose another rule.`);
  let lack = "the branch lacks the pairs that it starts from";
  if (rule === CLOSE) lack = "no formula is both true and false at one world";
  else if (rule === HEREDITY) lack = "no T line has a greater world, and no F line a lesser one";
  else if (fitting)
    lack = `${names[fitting.fact.world]} sees no world yet, so line ${fitting.lines[0].number} has none to speak of`;
  else if (/^[TFN]\P{L}/u.test(rule))
    lack = `no ${rule[0]} line has ${respelled(rule.slice(1))} as its main connective`;
  return new Misapplied(
    rule,
    `${name} does not apply to this branch: ${lack}. Choose another rule.`,
    branchKey(branch, names),
  );
}
