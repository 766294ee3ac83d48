/** Finding a topic by any likely spelling. */

import { logicNamed } from "../../../prover/logics/logics.js";
import { nearest } from "../../../prover/notation/nearest.js";
import { Source } from "../../../prover/notation/source.js";
import type { Entry } from "./entry.js";

/** Each symbol and its names, as the one word that stands for them in a key. */
const SAME: readonly (readonly [string, string])[] = [
  ["back", String.raw`<-+|←|\\leftarrow|\\gets`],
  ["down", String.raw`↓|⬇|\\downarrow`],
  ["box", String.raw`□|\[\s*\]|square|necessity`],
  ["dia", String.raw`◇|<\s*>|diamond|lozenge|possibility`],
  ["sequent", String.raw`⇒|=>|⊢|\|-|⟨\s*⟩`],
  ["imp", "⊃|-+>|implication|implies|arrow"],
  ["bot", String.raw`⊥|_\|_|bottom|falsum|false`],
  ["top", "⊤|true"],
  ["and", String.raw`∧|&|/\\|\^|conjunction|conj`],
  ["or", String.raw`∨|\||\\/|v(?=[ _]?[lr]\b)|disjunction|disj`],
  ["not", "¬|~|negation|neg"],
  ["l", "left"],
  ["r", "right"],
  ["prime", "'"],
  ["star", String.raw`\*`],
  ["flat", "♭"],
  ["sharp", "♯|#"],
  ["forces", "⊩"],
];
const SYMBOL = new RegExp(SAME.map(([, pattern]) => `(${pattern})`).join("|"), "gu");

const KINDS = /\b(?:(rule)|(axiom)|(logic)|(?:frame )?(condition))\b/;
const CHATTER = /\b(?:what is|what's|what are|explain|the|about)\b/g;

function keyOf(text: string): string {
  const named = new Source(text).text
    .toLowerCase()
    .replace(CHATTER, " ")
    .replace(SYMBOL, (...groups: unknown[]) => SAME[groups.indexOf(groups[0], 1) - 1][0]);
  return named.replace(/[^\p{L}\p{N}]/gu, "");
}

const namesOf = ({ name, aliases = [] }: Entry): string[] => [name, ...aliases];

export class Lookup {
  private readonly byKey = new Map<string, Entry[]>();

  /** Where entries share a name, as the logic K and the axiom do, the earlier is the likelier meaning. */
  constructor(entries: readonly Entry[]) {
    for (const entry of entries) {
      for (const key of new Set(namesOf(entry).map(keyOf)))
        this.byKey.set(key, [...(this.byKey.get(key) ?? []), entry]);
    }
  }

  /** The entries that the topic can mean, the likeliest first. A word such as "rule" narrows them. */
  find(topic: string): Entry[] {
    const whole = this.named(topic);
    if (whole.length > 0) return whole;
    const kind = KINDS.exec(topic.toLowerCase());
    const named = kind ? this.named(topic.toLowerCase().replace(KINDS, " ")) : [];
    const ofKind = named.filter((entry) => kind?.includes(entry.kind));
    return ofKind.length > 0 ? ofKind : named;
  }

  /** A logic also answers to its other names, after whatever else is called so, such as the axiom T. */
  private named(topic: string): Entry[] {
    const key = keyOf(topic);
    const logics = this.byKey.get(keyOf(logicNamed(key) ?? ""))?.filter(({ kind }) => kind === "logic") ?? [];
    return [...new Set([...(this.byKey.get(key) ?? []), ...logics])];
  }

  /** For a topic that was not found: the entry that it may be a slip for, and those whose names start like it. */
  suggest(topic: string): Entry[] {
    const key = keyOf(topic.toLowerCase().replace(KINDS, " "));
    const keys = [...this.byKey.keys()];
    const related = keys.filter(
      (known) => Math.min(key.length, known.length) > 2 && (known.includes(key) || key.includes(known)),
    );
    const close = key.length > 1 ? nearest(key, keys) : undefined;
    return [...new Set([close ?? "", ...related].flatMap((known) => this.byKey.get(known) ?? []))];
  }
}
