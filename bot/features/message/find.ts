/** Finds the formulas in a chat message. A faulty one is given whole, so that no part of it is taken for what was meant. */
import { type Logic, logicNamed } from "../../../prover/logics/logics.js";
import { SPELLINGS } from "../../../prover/notation/spellings.js";
import { isFormula } from "../../core/is-formula.js";

export interface Found {
  readonly formulas: string[];
  /** The one logic that the message names, as in "is this valid in IK?". */
  readonly logic?: Logic;
}

/** Mentions, custom emoji, links and bold type. */
const MARKUP = /<[@#!][^<>\s]+>|<a?:\w+:\d+>|<?https?:\/\/\S+|\*+/g;
/** Code and mathematics are set apart by their marks. */
const MARKS = /`+|\$+|\\[()[\]]/;

const CONNECTIVE = /[-=]>|[&|∧∨⊃↔⇒⊢¬□◇]|\/\\|\\\/|\[\]|<>|[~!][\w(]/;
const WANTS_MORE = /([-=]>|\|[-=]|[&|∧∨⊃↔⇒⊢¬□◇~([⟨{]|\/\\|\\\/|\[\]|<>)$|^(not|box|dia|diamond|!)$/i;
const FOLLOWS_ON = /^(<?(-+|=+)>|[&|∧∨⊃↔⇒⊢)\]⟩}]|\/\\|\\\/)/;
const WORD_CONNECTIVE = /^(and|or|implies|iff|v)$/i;
const SHORT_ATOM = /^\(*\p{L}[\d']*\)*[.,?!]*$/u;
const TURNSTILE = /\|[-=]|=>|[⇒⊢]/;

export function formulasIn(message: string): Found {
  const text = message.replace(MARKUP, " ");
  const formulas = text.split(MARKS).flatMap((part) => {
    const whole = withoutPunctuation(part);
    return /\W/.test(whole) && isFormula(whole) ? [whole] : part.split("\n").flatMap(inLine);
  });
  const names = [...text.matchAll(/\b(?:[Ii]n\s+|logic:\s*)([A-Z][A-Z\d]*)\b/g)];
  const logics = new Set(names.flatMap(([, name]) => logicNamed(name) ?? []));
  return { formulas: [...new Set(formulas)], logic: logics.size === 1 ? [...logics][0] : undefined };
}

/** Words belong together where a connective joins them, and a run of them counts if it has one. */
function inLine(line: string): string[] {
  const words = line.match(/\S+/g) ?? [];
  const plain = words.map((word) => word.replace(/\\[a-z]+|:\w+:|./giu, (each) => SPELLINGS.get(each) ?? each));
  const isOperand = (at: number): boolean => SHORT_ATOM.test(plain[at] ?? "") || CONNECTIVE.test(plain[at] ?? "");
  const links = (at: number): boolean => WORD_CONNECTIVE.test(plain[at]) && isOperand(at - 1) && isOperand(at + 1);
  const isSequent = TURNSTILE.test(plain.join(" "));
  const goesOn = (at: number): boolean =>
    WANTS_MORE.test(plain[at]) ||
    FOLLOWS_ON.test(plain[at + 1]) ||
    links(at) ||
    links(at + 1) ||
    (isSequent && plain[at].endsWith(",") && isOperand(at) && isOperand(at + 1));
  const found: string[] = [];
  for (let from = 0, to = 1; from < words.length; to++) {
    if (to < words.length && goesOn(to - 1)) continue;
    if (CONNECTIVE.test(plain.slice(from, to).join(" ")))
      found.push(withoutPunctuation(words.slice(from, to).join(" ")));
    from = to;
  }
  return found;
}

function withoutPunctuation(text: string): string {
  return text.trim().replace(/^(["“]|formula:)|(?<![.,;?!"”])[.,;?!"”]+$|(?<!:\w+):$/g, "");
}
