/** A refutation is read forwards: one fact x ⊮ A at a time is the goal "show x ⊩ A", and the others are excluded. */
import { capitalized, listed } from "../text/words.js";
import type { FactSentences } from "./fact-sentences.js";
import { claimOf, type Ending, factsOf, isAim, type Known, type Node, nodesIn, TAKING, unwound } from "./outline.js";
import { factText, factTexts, heredityOf, sentencesOf, type Vocabulary } from "./phrases.js";
import type { Grounds, Script } from "./script.js";

/** A larger disjunction is not written out again with its disjunct. */
const LONGEST_REPEATED = 12;

export class Goals {
  /** Undefined where any contradiction will do. */
  current: Known | undefined;
  /** Whether the reader has yet to hear of it. */
  private unannounced = false;

  constructor(
    private readonly script: Script,
    private readonly sentences: FactSentences,
    private readonly words: Vocabulary,
  ) {}

  /** To follow "show". */
  shown({ fact }: Known): string {
    return `${"sign" in fact && fact.sign === "sees no" ? "that " : ""}${factText(this.words, fact, true)}`;
  }

  set(goal: Known | undefined, unannounced = false): void {
    if (goal) this.sentences.said.add(goal, true);
    this.current = goal;
    this.unannounced = unannounced;
  }

  announce(): void {
    if (!this.unannounced) return;
    this.script.append(this.current ? `We show ${this.shown(this.current)}.` : "We derive a contradiction.");
    this.script.endLine();
    this.unannounced = false;
  }

  /** Says how the goal is approached, and names it if that has yet to be done. */
  approach(way: string, grounds?: Grounds, otherwise = ""): void {
    if (!this.current) this.announce();
    const purpose = this.unannounced && this.current ? `To show ${this.shown(this.current)}, ` : otherwise;
    this.script.say(capitalized(`${purpose}${way}.`), grounds);
    this.sentences.interrupt();
    this.unannounced = false;
  }

  /** Tells what `write` tells, and any last words that it gives. Under a supposition, the lines after the first are indented. */
  tell(write: () => unknown, supposed?: string): void {
    const { script, sentences } = this;
    const resume = this.unannounced ? sentences.interrupt() : undefined;
    const ending = write();
    const told = sentencesOf(sentences.take(), supposed, typeof ending === "string" ? ending : undefined);
    if (told.length > 0) this.announce();
    else resume?.();
    const { depth } = script;
    for (const { text, ...grounds } of told) {
      script.say(text, grounds);
      if (supposed) script.depth = depth + 1;
    }
    script.depth = depth;
  }

  /** An ending, carried back to an aim that the reader knows. */
  outcome(ending: Ending): Ending {
    return unwound(ending, (aim) => this.sentences.said.has(aim));
  }

  /** Ends the case at hand, or one that is `supposed` only for the length of a line. */
  finish(ending: Ending, supposed?: Known): void {
    const { sentences, script } = this;
    const { proved, aim } = this.outcome(ending);
    const met = aim !== undefined && aim === this.current;
    const condition = supposed && sentences.text(supposed);
    if (supposed) sentences.note([supposed]);
    if (proved === supposed) {
      script.say(
        !aim
          ? `No world ${this.words.truth.forces} ⊥.`
          : met
            ? `If ${condition}, we are done.`
            : `We excluded ${this.shown(aim)}.`,
      );
    } else if (sentences.said.has(proved) && !supposed) {
      const text = sentences.text(proved);
      if (!aim) script.say(`But no world ${this.words.truth.forces} ⊥.`);
      else if (!met)
        script.say(sentences.isLast(proved) ? `But we excluded ${text}.` : `But we have ${text}, which we excluded.`);
      else if (this.unannounced) script.say(`We must show ${text}, and we have that already.`);
      else script.conclude(text, "as required");
    } else {
      this.tell(() => {
        if (!aim) return sentences.absurdity(proved);
        sentences.reach(proved);
        return met ? "as required" : "which we excluded";
      }, condition);
    }
    this.unannounced = false;
    script.endLine();
  }

  /** An aim, and those that it comes from, as far as one that the reader knows. */
  lineage(aim: Known): Known[] {
    const aims = [aim];
    for (const each of aims) if (!this.sentences.said.has(each)) aims.push(...each.from.filter(isAim));
    return aims;
  }

  /** Before the goal gives way to others: what `rest` still needs of it is supposed to fail. Says whether anything is. */
  leave(next: readonly Known[], rest: readonly Node[]): boolean {
    const { current: goal, sentences } = this;
    if (!goal || next.includes(goal)) return false;
    const isLazy = ({ step, gives }: Node): boolean => gives.length === 1 && !TAKING.includes(step.rule);
    const needed = rest.flatMap(nodesIn).flatMap((node) => (isLazy(node) ? [] : node.uses.filter(isAim)));
    const parts = needed.flatMap((aim) => {
      const aims = this.lineage(aim);
      if (aims.pop() !== goal || aims.some((each) => next.includes(each))) return [];
      // Of a disjunction, only the disjuncts that are needed.
      return [...aims, goal][aims.findLastIndex(({ by }) => by?.step.rule !== "orR") + 1];
    });
    if (parts.length === 0) return false;
    const excluded = parts.includes(goal) ? [goal] : [...new Set(parts)];
    const failing = listed(excluded.map((aim) => sentences.text(aim)));
    if (!this.unannounced) this.script.say(`We may suppose that ${failing}, or we are done.`);
    else if (excluded[0] === goal) this.script.say(`Suppose for a contradiction that ${failing}.`);
    else this.approach(`suppose ${failing}`);
    this.unannounced = false;
    sentences.note(excluded);
    return true;
  }

  /** Makes an aim the goal, and says why that is enough. */
  turnTo(aim: Known, rest: readonly Node[]): void {
    const { sentences, words } = this;
    if (aim === this.current) return;
    const aims = this.lineage(aim);
    const origin = aims.pop() as Known;
    const pairs = aims.toReversed().flatMap(({ from }) => from.filter((known) => !isAim(known)));
    this.tell(() => {
      for (const pair of pairs) sentences.prepare(pair);
    });
    const isInherited = ({ by }: Known): boolean => by?.step.rule === "down";
    const inherited = aims.filter(isInherited).map((each) => heredityOf(words, claimOf(each).formula));
    const heredity = inherited.find(({ conditions }) => conditions.length > 0) ?? inherited[0];
    const reasons = [
      ...(origin === this.current ? [] : [`we excluded ${this.shown(origin)}`]),
      ...factTexts(words, factsOf(pairs)),
    ];
    const purpose = origin === this.current && reasons.length === 0 ? "For that, " : "";
    if (this.leave([aim], rest) && purpose) this.set(aim, true);
    else {
      if (!purpose) this.announce();
      else if (!this.script.endsIn(`show ${this.shown(origin)}`)) this.unannounced = true;
      const since = reasons.length > 0 ? `since ${listed(reasons)}, ` : "";
      const localDiamond = aims.some(({ by }) => by?.step.rule === "diaR");
      const whole = claimOf(origin).formula;
      const isLongDisjunct =
        purpose &&
        aims.length === 1 &&
        whole.kind === "or" &&
        whole.left.kind !== "or" &&
        whole.size > LONGEST_REPEATED;
      const what = isLongDisjunct
        ? `its ${claimOf(aim).formula === whole.left ? "first" : "second"} disjunct`
        : this.shown(aim);
      const way = `${since}it is enough to show ${what}${heredity ? `, ${heredity.manner}` : ""}`;
      this.approach(way, { conditions: heredity?.conditions, localDiamond }, purpose);
      this.set(aim);
    }
  }
}
