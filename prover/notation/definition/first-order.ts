/** A frame condition as people type it: "x R y => y R y", or as in books, "∀x∀y(xRy → yRy)". */
import { InputError } from "../../base/errors.js";
import type { Pair } from "../../logics/conditions.js";
import { isClassicalCourse } from "../dialect.js";
import { excerpt } from "../excerpt.js";

export type Statement =
  | { readonly kind: "pair"; readonly pair: Pair }
  | { readonly kind: "not"; readonly body: Statement }
  | { readonly kind: "and" | "or"; readonly parts: readonly Statement[] }
  | { readonly kind: "if"; readonly given: Statement; readonly needed: Statement }
  | { readonly kind: "all" | "some"; readonly variable: string; readonly body: Statement };

export const CONDITION_EXAMPLE = "x R y, y R z => x R z";
const DEEPEST = 24;

const word = (words: string): string => `(?<![a-zR])(?:${words})(?![a-z])`;
const macro = (names: string): string => `\\\\(?:${names})(?![a-zA-Z])`;
const anyCase = (words: string): string =>
  word(words.replace(/[a-z]/g, (letter) => `[${letter}${letter.toUpperCase()}]`).replaceAll(" ", "\\s+"));

/** The first that fits is taken. */
const SPELLINGS = {
  space: `[\\s$\`]+|\\\\[ ,;:!]|${macro("left|right|big[lr]?|quad|mathrel|mathbin|text|mathrm")}|\\\\[()[\\]]|${anyCase("we have|also|either|worlds?")}`,
  iff: `<[-=]+>|[↔⇔⟷⟺]|${macro("[lL]eftrightarrow|iff")}|${anyCase("iff")}`,
  arrow: `[-=–—]+>|[→⇒⊃⟶⟹]|${macro("to|[rR]ightarrow|[lL]ongrightarrow|implies|supset")}|,?\\s*${anyCase("implies|imply|then")}`,
  if: anyCase("if|whenever"),
  all: `∀|${macro("forall")}|${anyCase("forall|for (all|every|each|any)|all")}`,
  some: `∃|${macro("exists")}|${anyCase("(there (is|are|exists?)|exists?|for some|some)( an?(?= [a-z]))?( some)?")}`,
  colon: `[.:]|${anyCase("such that|with|where")}`,
  and: `&+|∧|/\\\\|\\^|${macro("land|wedge|&")}|,?\\s*${anyCase("and")}`,
  or: `\\|+|∨|\\\\/|${macro("lor|vee")}|,?\\s*${anyCase("or")}`,
  comma: ",",
  "≠": `!=|/=|≠|=/=|${macro("neq?")}`,
  not: `[~¬!]|${macro("neg|lnot")}|${anyCase("not")}`,
  false: `⊥|${macro("bot")}|${anyCase("false")}`,
  true: `⊤|${macro("top")}|${anyCase("true")}`,
  "≤": `<=|[≤⩽≼⪯⊑]|${macro("leq?|leqslant|preceq|sqsubseteq")}`,
  "≥": `>=|[≥⩾≽⪰⊒]|${macro("geq?|geqslant|succeq")}`,
  "<": "<",
  ">": ">",
  "=": "==?",
  inW: `(?:∈|${macro("in")}|${word("in")})\\s*W`,
  R: `R|${word("sees|r")}`,
  open: "[([{]",
  close: "[)\\]}]",
  // Three letters in a row are a word, unless they follow R or a quantifier, as in Rxy and ∀xyz.
  variable: `(?:(?<=[R∀∃a-z'′\\d])|(?![a-z]{4}))[a-z](?:_?\\d+|_\\{\\d+\\}|[₀-₉]+)?['′″’]*`,
};

type Kind = keyof typeof SPELLINGS;

interface Token {
  readonly kind: Kind | "end";
  readonly text: string;
  readonly at: number;
}

const PATTERNS = Object.entries(SPELLINGS).map(([kind, source]) => [kind as Kind, new RegExp(source, "y")] as const);

function tokensOf(text: string): Token[] {
  const tokens: Token[] = [];
  for (let at = 0; at < text.length; ) {
    const found = PATTERNS.find(([, pattern]) => {
      pattern.lastIndex = at;
      return pattern.test(text);
    });
    if (!found) {
      const [stranger] = /^(\\?[a-zA-Z]+|.)/su.exec(text.slice(at)) as string[];
      throw errorAt(
        text,
        at,
        `“${stranger}” has no meaning in a frame condition, which speaks of worlds x, y, z with ${relationsInWords()}.`,
      );
    }
    const [kind, { lastIndex }] = found;
    if (kind !== "space" && kind !== "inW") tokens.push({ kind, text: text.slice(at, lastIndex).trim(), at });
    at = lastIndex;
  }
  return [...tokens, { kind: "end", text: "", at: text.length }];
}

/** A classical course has no order. */
export function relationsInWords(conjunction = "and"): string {
  return `R${isClassicalCourse() ? "" : ", <="} ${conjunction} =`;
}

export function mentionedIn(statement: Statement): string[] {
  if (statement.kind === "pair") return [statement.pair[0], statement.pair[2]];
  if (statement.kind === "if") return [...mentionedIn(statement.given), ...mentionedIn(statement.needed)];
  return "parts" in statement ? statement.parts.flatMap(mentionedIn) : mentionedIn(statement.body);
}

function errorAt(text: string, at: number, message: string): InputError {
  return new InputError(`${message} Write one like ${CONDITION_EXAMPLE}.`, excerpt(text, at));
}

const pair = (from: string, relation: Pair[1], to: string): Statement => ({ kind: "pair", pair: [from, relation, to] });
const not = (body: Statement): Statement => ({ kind: "not", body });
const all = (...parts: Statement[]): Statement => (parts.length === 1 ? parts[0] : { kind: "and", parts });
const implies = (given: Statement, needed: Statement): Statement => ({ kind: "if", given, needed });

const RELATIONS: Partial<Record<Token["kind"], (x: string, y: string) => Statement>> = {
  R: (x, y) => pair(x, "R", y),
  "=": (x, y) => pair(x, "=", y),
  "≠": (x, y) => not(pair(x, "=", y)),
  "≤": (x, y) => pair(x, "≤", y),
  "≥": (x, y) => pair(y, "≤", x),
};

/** Throws an `InputError` with a caret. */
export function readStatement(text: string): Statement {
  const tokens = tokensOf(text);
  let next = 0;
  let depth = 0;
  const is = (kind: Token["kind"], ahead = 0): boolean => tokens[next + ahead]?.kind === kind;
  const take = (kind: Token["kind"]): boolean => is(kind) && ++next > 0;

  function fail(wanted: string): never {
    const { kind, text: found, at } = tokens[next];
    if (kind === "<" || kind === ">")
      throw errorAt(text, at, `“${found}” could mean R, or ≤ between different worlds: say which.`);
    throw errorAt(text, at, `Expected ${wanted}, but ${kind === "end" ? "the condition ends" : `found “${found}”`}.`);
  }

  function variable(): string {
    if (!is("variable")) fail("a world, such as x");
    return tokens[next++].text.normalize("NFKC").replace(/[_{}]/g, "").replace(/[′’]/g, "'");
  }

  function nested(read: () => Statement): Statement {
    if (++depth > DEEPEST) throw errorAt(text, tokens[next].at, `A condition may be nested ${DEEPEST} deep at most.`);
    const found = read();
    depth--;
    return found;
  }

  function statement(): Statement {
    const opensWithIf = take("if");
    const left = is("arrow") ? all() : joined("or", () => joined("and", operand));
    if (take("arrow")) return implies(left, nested(statement));
    if (opensWithIf) fail("“then”");
    if (!take("iff")) return left;
    const right = joined("or", () => joined("and", operand));
    return all(implies(left, right), implies(right, left));
  }

  function joined(kind: "and" | "or", part: () => Statement): Statement {
    const parts = [part()];
    while (take(kind) || (kind === "and" && take("comma"))) parts.push(part());
    return parts.length === 1 ? parts[0] : { kind, parts };
  }

  function operand(): Statement {
    if (take("not")) return not(nested(operand));
    if (take("true")) return all();
    if (take("false")) return { kind: "or", parts: [] };
    if (is("all") || is("some")) return nested(quantified);
    if (is("open") && (is("all", 1) || is("some", 1)) && is("variable", 2) && is("close", 3)) {
      // (∀x) is ∀x.
      tokens.splice(next, 4, tokens[next + 1], tokens[next + 2]);
      return nested(quantified);
    }
    if (!take("open")) return pairs();
    const inner = nested(statement);
    return take("close") ? inner : fail("a closing bracket");
  }

  /** Books differ on how far a quantifier reaches. It takes all that follows, unless a bracket shows where it ends. */
  function quantified(): Statement {
    const kind = tokens[next++].kind as "all" | "some";
    const variables = [variable()];
    for (;;) {
      const listed = (is("comma") || is("and")) && is("variable", 1);
      const ahead = Number(listed);
      // The x of "∀x,y xRy" starts a pair, and the y of "∀x,y Rxy" does not.
      const startsPair = RELATIONS[tokens[next + ahead + 1]?.kind] && !isPrefix(next + ahead + 1);
      if (!is("variable", ahead) || startsPair) break;
      next += ahead;
      variables.push(variable());
    }
    const opensWide = take("colon") || take("comma");
    const start = next;
    let body = !opensWide && (is("open") || is("all") || is("some")) ? operand() : undefined;
    const goesOn = (): boolean => tokens.slice(next).some((token) => variables.includes(token.text));
    const isRebound = (): boolean => is("all", 1) || is("some", 1);
    // In "∀x∀y (xRy ∧ yRx) → x = y" the bracket is not the end.
    if (!body || (kind === "all" && !is("close") && !isRebound() && goesOn())) {
      next = start;
      body = statement();
    }
    const bound = (part: Statement): Statement =>
      variables.reduceRight((inner, name): Statement => ({ kind, variable: name, body: inner }), part);
    // In "∃y yRx → xRx" it ends at the arrow, after which y does not occur.
    const isLoose = kind === "some" && tokens[start].kind !== "open";
    return isLoose && body.kind === "if" && !mentionedIn(body.needed).some((name) => variables.includes(name))
      ? implies(bound(body.given), body.needed)
      : bound(body);
  }

  /** Rxy or R(x, y). */
  function isPrefix(at: number): boolean {
    const [relation, first, second] = tokens.slice(at, at + 3).map(({ kind }) => kind);
    return relation === "R" && (first === "open" || (first === "variable" && second === "variable"));
  }

  /** One pair, or a chain such as x ≤ y R z. */
  function pairs(): Statement {
    if (take("R")) {
      const bracketed = take("open");
      const from = variable();
      if (bracketed) take("comma");
      const found = pair(from, "R", variable());
      return !bracketed || take("close") ? found : fail("a closing bracket");
    }
    const links: Statement[] = [];
    let from = variable();
    for (let relation = RELATIONS[tokens[next].kind]; relation; relation = RELATIONS[tokens[next].kind]) {
      next++;
      const to = variable();
      links.push(relation(from, to));
      from = to;
    }
    return links.length > 0 ? all(...links) : fail(`${relationsInWords("or")} after a world`);
  }

  const whole = statement();
  take("colon");
  return is("end") ? whole : fail("“,”, “or” or “=>”");
}
