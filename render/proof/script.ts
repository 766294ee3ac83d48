/** Sentences, gathered into short numbered lines. */
import type { Condition } from "../../prover/logics/conditions.js";

export interface ProofLine {
  /** From 1. */
  readonly number: number;
  /** How many cases and subproofs it is inside. */
  readonly depth: number;
  readonly text: string;
  /** The frame conditions that it uses. No line has two steps that use one. */
  readonly conditions: readonly Condition[];
  /** It gets w ⊩ ◇A from one successor of w, which is right only under FC. */
  readonly localDiamond: boolean;
}

export type Grounds = Partial<Pick<ProofLine, "conditions" | "localDiamond">>;

/** About three rows on a phone. */
const LONGEST_LINE = 125;

export class Script {
  readonly lines: ProofLine[] = [];
  depth = 0;
  private open = false;

  say(sentence: string, { conditions = [], localDiamond = false }: Grounds = {}): void {
    const last = this.lines.at(-1);
    if (this.open && last && conditions.length === 0 && last.text.length + sentence.length < LONGEST_LINE) {
      const text = `${last.text} ${sentence}`;
      this.lines[last.number - 1] = { ...last, text, localDiamond: last.localDiamond || localDiamond };
    } else {
      this.lines.push({ number: this.lines.length + 1, depth: this.depth, text: sentence, conditions, localDiamond });
    }
    this.open = true;
  }

  /** Says a short sentence on the line of the last one, however long that is. */
  append(sentence: string): void {
    const last = this.lines.at(-1);
    if (this.open && last) this.lines[last.number - 1] = { ...last, text: `${last.text} ${sentence}` };
    else this.say(sentence);
  }

  /** Whether these are the last words that were said. */
  endsIn(words: string): boolean {
    return this.lines.at(-1)?.text.endsWith(` ${words}.`) ?? false;
  }

  /** Says some last words about a fact: in the last sentence, if that states the fact. */
  conclude(fact: string, words: string): void {
    const last = this.lines.at(-1);
    if (!this.open || !last || !this.endsIn(fact) || this.endsIn(`show ${fact}`))
      this.say(`We have ${fact}, ${words}.`);
    else this.lines[last.number - 1] = { ...last, text: `${last.text.slice(0, -1)}, ${words}.` };
  }

  endLine(): void {
    this.open = false;
  }

  /** What `write` says is one level further in. */
  inside(write: () => void): void {
    this.endLine();
    this.depth++;
    write();
    this.depth--;
    this.endLine();
  }
}
