/** What a student writes beside a line: `MP 1, 2`, `[from 3 by necessitation]`, `(K□ with p for A)`, `◇ for ¬□¬`. */
import { type Meaning, type Name, PUBLISHED_NAMES, word } from "./names.js";

export interface Justification {
  /** For each name that it has, all that the name can mean. Empty if only lines are cited. */
  readonly named: readonly (readonly Meaning[])[];
  readonly cites: readonly number[];
  /** Whether all its words are known. If they are not, its numbers need not be those of lines. */
  readonly understood: boolean;
  /** It says what was put for what, which can be read in several ways. The line itself shows which is meant. */
  readonly substitutes?: boolean;
}

const FILLER =
  "by|from|and|on|of|to|in|via|using|with|applied|follows|lines?|steps?|l|rule|instance|inst|schema|scheme|theorem|thm|" +
  "logic|calculus|reasoning|consequence|an?|the|is|as|above|twice|qed";

const IDLE = word(String.raw`${FILLER}|[×x] ?[2-9](?=[\s,)\]]|$)(?<=mp ?. ?.)|[\s()[\]{}<>,.:;&+/|#%*_$\x60'"\\∧∎←×-]`);
/** Not those of "Proposition 3.14". */
const NUMBERS = /(\d{1,4})(?:\s*-\s*(\d{1,4}))?(?!\d)(?!\.\d)/y;
const UNKNOWN = /\p{L}[\p{L}\d_']*|\d+(?:\.\d+)*|./suy;
/** After a name or a number, as in `K□ [p/A]` or `5 with A := q`. */
const INSTANCE = /[\s,)\]}$]*(?:(?:with|where)\b.*?|[([{]?[^\d]{0,12}?)(?:=|(?<![/\s])\s?\/(?!\/)|↦|\bfor\b).*/isy;
/** With no name before it, as in `p for ¬¬p`. */
const REPLACEMENT = /^(?:(?!\p{L}{2}|\d\s*,).)*?(?:[□◇¬~\p{L}⊤⊥]|\[\]|<>)[\s)$'_\d]*\sfor\s/isu;
const LONGEST_RANGE = 100;

/** `text` is cleaned. `own` are the names of the system at hand. */
export function readJustification(text: string, own: readonly Name[] = []): Justification {
  if (REPLACEMENT.test(text)) {
    const named: Meaning[][] = [["definition", "replacement", "substitution"]];
    return { named, cites: [], understood: true, substitutes: true };
  }
  const named: Meaning[][] = [];
  const cites: number[] = [];
  let [at, understood, substitutes] = [0, !/^\s*[)\]']/.test(text), false];
  const take = (pattern: RegExp): RegExpExecArray | null => {
    pattern.lastIndex = at;
    const match = pattern.exec(text);
    if (match) at = pattern.lastIndex;
    return match;
  };
  while (at < text.length) {
    const { end, meanings } = nameAt(text, at, [...own, ...PUBLISHED_NAMES]);
    const numbers = meanings.length > 0 ? null : take(NUMBERS);
    if (numbers) {
      cites.push(...range(Number(numbers[1]), Number(numbers[2] ?? numbers[1])));
      substitutes ||= named.length === 0 && cites.length === 1 && take(INSTANCE) !== null;
    } else if (meanings.length > 0) {
      at = end;
      named.push(meanings);
      if (meanings.some((meaning) => typeof meaning !== "string" || TAKING_INSTANCES.includes(meaning))) take(INSTANCE);
    } else if (!take(IDLE)) {
      take(UNKNOWN);
      understood = false;
    }
  }
  // "IPL axiom" and "axiom K" name one thing each.
  const specific = named.filter((meanings) => meanings.length > 1 || meanings[0] !== "axiom");
  return {
    named: specific.length > 0 ? specific : named,
    cites: [...new Set(cites)],
    understood: understood && named.length + cites.length > 0,
    substitutes,
  };
}

const TAKING_INSTANCES: readonly string[] = ["axiom", "lemma", "substitution", "replacement", "definition"];

/** The longest name that starts here, with all its meanings. */
function nameAt(text: string, at: number, names: readonly Name[]): { end: number; meanings: Meaning[] } {
  const ends = names.map(({ pattern }) => {
    pattern.lastIndex = at;
    return pattern.test(text) ? pattern.lastIndex : at;
  });
  const end = Math.max(...ends);
  const meanings = names.flatMap((name, index) => (end > at && ends[index] === end ? name.meanings : []));
  // A2 is any axiom, unless the system has an A2. But its 4 and 5 are seldom the fourth and the fifth.
  const isNumbered = meanings.some((each) => typeof each !== "string" && "own" in each && !/^[45]$/.test(each.own));
  return { end, meanings: [...new Set(meanings)].filter((meaning) => !isNumbered || meaning !== "axiom") };
}

function range(first: number, last: number): number[] {
  if (last < first || last - first > LONGEST_RANGE) return [first, last];
  return Array.from({ length: last - first + 1 }, (_, index) => first + index);
}

export function means(justification: Justification | undefined, meaning: Meaning): boolean {
  return justification?.named.some((meanings) => meanings.includes(meaning)) ?? false;
}
