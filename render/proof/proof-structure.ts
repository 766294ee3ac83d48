/** The steps that shape a proof in words: taking arbitrary worlds, cases, and claims that are proved on the way. */
import type { Condition } from "../../prover/logics/conditions.js";
import { bot } from "../../prover/syntax/formula.js";
import type { Inference } from "../../prover/syntax/labelled.js";
import { capitalized, listed } from "../text/words.js";
import { FactSentences } from "./fact-sentences.js";
import { Goals } from "./goals.js";
import {
  casesOf,
  claimOf,
  detaches,
  type Ending,
  endingOf,
  factsOf,
  isAim,
  type Known,
  type Node,
  nodesIn,
  type Outline,
  shownIn,
  TAKING,
} from "./outline.js";
import { factTexts, frameText, thereAre, type Vocabulary } from "./phrases.js";
import type { Grounds, Script } from "./script.js";

export interface Setting extends Vocabulary {
  /** A world may force ⊥, so that ⊥ is a goal like any other. */
  readonly fallible: boolean;
  /** The first steps, if the root only stands for "any world" and the proof starts at the worlds above it. */
  readonly opening: ReadonlySet<Node>;
}

export class ProofStructure {
  readonly sentences: FactSentences;
  private readonly goals: Goals;

  constructor(
    private readonly script: Script,
    private readonly setting: Setting,
  ) {
    this.sentences = new FactSentences(setting);
    this.goals = new Goals(script, this.sentences, setting);
  }

  prove({ supposed, first }: Outline, isLemma: boolean): void {
    const { script, setting } = this;
    const goal = this.goalAmong(supposed);
    const rest = supposed.filter((known) => known !== goal);
    const rooted = setting.opening.size === 0;
    if (rest.length > 0) script.say(`Suppose ${this.stated(rest)}.`);
    else if (rooted) script.say(`Let ${setting.world(goal ? claimOf(goal).world : 0)} be any world.`);
    this.sentences.note(rest);
    this.goals.set(goal, rooted);
    if (isLemma) this.goals.announce();
    this.argue(first);
  }

  private goalAmong(knowns: readonly Known[]): Known | undefined {
    return knowns.findLast((known) => isAim(known) && (this.setting.fallible || claimOf(known).formula !== bot));
  }

  private stated(knowns: readonly Known[]): string {
    return listed(factTexts(this.setting, factsOf(knowns)));
  }

  private argue(first: Node): void {
    for (let node: Node | undefined = first; node; ) node = this.step(node);
  }

  /** Gives the step at which the same case goes on, if it does. */
  private step(node: Node): Node | undefined {
    const { rule } = node.step;
    const ending = endingOf(node);
    if (ending) this.goals.finish(ending);
    else if (TAKING.includes(rule)) return this.introduce(node);
    else if (rule === "impL" || rule === "cut") return this.detach(node);
    else if (rule === "orL") return this.divide(node);
    else if (rule === "andR") return this.join(node);
    else if (node.step.rule === "frame" && node.next.length > 1) this.distinguish(node, node.step);
    else if (rule !== "lemma") return node.next[0];
    else {
      this.goals.leave([], [node]);
      this.goals.finish({ proved: { fact: node.uses[0].fact, by: node, from: node.uses } });
    }
    return undefined;
  }

  /** (⊃R), (□R) or the global (◇R): arbitrary worlds for the goal, or witnesses for something that is excluded. */
  private introduce(node: Node): Node {
    const { sentences, goals, setting } = this;
    const [[aim], [given], [x, y, z]] = [node.uses, node.gives, node.step.worlds];
    const opens = setting.opening.has(node);
    const isGoal = goals.lineage(aim).at(-1) === goals.current;
    const goal = this.goalAmong(given);
    const facts = given.filter((known) => !isAim(known) || (!isGoal && known === goal));
    const stated = this.stated(facts.filter(({ fact }) => !("relation" in fact) || fact.relation === "R"));
    const worlds = [
      ...(y === x ? [] : [`${setting.world(y)} ≥ ${setting.world(x)}`]),
      ...(z === undefined ? [] : [setting.world(z)]),
    ];
    // A reader who is not told the conditions judges the line as written, though a greater world would have served too.
    const stays = node.collapses || (setting.unnamed && y === x && node.step.rule === "impR");
    const grounds: Grounds = { conditions: stays && !opens ? ["discrete"] : [] };
    if (isGoal) {
      goals.turnTo(aim, node.next);
      goals.leave(goal ? [goal] : [], node.next);
      const taking =
        worlds.length > 0 ? `take any ${worlds.join(" and any ")}${stated && ` with ${stated}`}` : `suppose ${stated}`;
      goals.approach(opens ? `let ${setting.world(y)} be any world with ${stated}` : taking, grounds);
      goals.set(goal, true);
    } else {
      goals.tell(() => sentences.prepare(aim));
      goals.announce();
      const found = worlds.length > 0 ? thereAre(worlds) : "we have";
      this.script.say(`Since ${listed(sentences.cite(aim))}, ${found} ${stated}.`, grounds);
    }
    sentences.note(opens ? facts.filter(({ fact }) => "sign" in fact) : facts);
    return node.next[0];
  }

  /** Tells what several cases need, so that it is told once. */
  private share(node: Node): void {
    const { sentences } = this;
    const needed = node.next.map((next) => {
      const needs = new Set(nodesIn(next).flatMap(({ about, uses }) => [...about, ...uses]));
      for (const known of needs)
        if (!sentences.said.has(known))
          for (const source of [...(known.by?.about ?? []), ...known.from]) needs.add(source);
      return needs;
    });
    for (const [index, needs] of needed.entries()) {
      const others = needed.slice(index + 1);
      for (const known of needs)
        if (others.some((other) => other.has(known)) && !isAim(known)) sentences.prepare(known);
    }
  }

  /** Disposes of a case that needs no cases of its own. */
  private dismiss(node: Node, index: number): void {
    this.goals.announce();
    this.script.endLine();
    this.sentences.aside(() => this.goals.finish(endingOf(node.next[index]) as Ending, node.gives[index][0]));
  }

  /** Writes a case under a heading that states its fact, and then takes up the goal where it was left. */
  private nested(heading: string, node: Node, index: number): void {
    const { goals, sentences, script } = this;
    const given = node.gives[index];
    const { current } = goals;
    goals.announce();
    script.endLine();
    script.say(heading);
    script.inside(() =>
      sentences.aside(() => {
        sentences.note(given, node.step.rule === "frame" ? node.step.condition : undefined);
        if (isAim(given[0])) goals.set(given[0]);
        this.argue(node.next[index]);
      }),
    );
    goals.set(current);
  }

  /** (⊃L) or (cut). */
  private detach(node: Node): Node {
    const { sentences, goals, script } = this;
    const [showing, using] = casesOf(node);
    if (detaches(node)) return node.next[using];
    const [[aim], [result]] = [node.gives[showing], node.gives[using]];
    goals.tell(() => {
      this.share(node);
      for (const known of [...node.about, ...node.uses]) sentences.prepare(known);
    });
    const since = node.uses.length > 0 ? `since ${listed(sentences.cite(node.uses[0]))}, ` : "";
    const ending = endingOf(node.next[using]);
    if (ending) {
      const { proved, aim: met } = goals.outcome(ending);
      const plain = proved === result && (!met || met === goals.current);
      if (!plain) this.dismiss(node, using);
      goals.leave([aim], [node.next[showing]]);
      if (!goals.current && !met && plain && sentences.isLast(node.uses[0])) {
        script.say(`For a contradiction, we show ${goals.shown(aim)}.`);
      } else {
        goals.announce();
        const start = !plain
          ? `so${since && ","} ${since}`
          : script.endsIn(sentences.text(node.uses[0] ?? result))
            ? "so "
            : since;
        const end = plain && !met && goals.current ? ", for a contradiction" : "";
        script.say(capitalized(`${start}it is enough to show ${goals.shown(aim)}${end}.`));
      }
      sentences.interrupt();
      goals.set(aim);
      return node.next[showing];
    }
    goals.leave([aim], [node.next[showing]]);
    this.nested(`First we show ${goals.shown(aim)}.`, node, showing);
    script.say(`So ${goals.shown(aim)}${since && `, and ${since}we get ${sentences.text(result)}`}.`);
    sentences.note([result]);
    return node.next[using];
  }

  /** (∨L). A short case is dismissed, and the proof goes on in the other. */
  private divide(node: Node): Node | undefined {
    const { sentences, goals, script } = this;
    const wasSaid = sentences.said.has(node.uses[0]);
    goals.tell(() => {
      this.share(node);
      if (!wasSaid) sentences.reach(node.uses[0]);
    });
    goals.announce();
    if (wasSaid) script.say(`Since ${sentences.text(node.uses[0])}, there are two cases.`);
    const outcomes = node.next.map(endingOf).map((ending) => ending && goals.outcome(ending));
    const meets = outcomes.map((outcome) => outcome?.aim !== undefined && outcome.aim === goals.current);
    // The case that is soonest over comes first, and one that cannot be comes before one that meets the goal.
    const rank = (index: number): number =>
      !outcomes[index] ? 4 : Number(meets[index]) * 2 + Number(outcomes[index].proved !== node.gives[index][0]);
    const short = rank(1) < rank(0) ? 1 : 0;
    if (!outcomes[short]) {
      for (const [index, [known]] of node.gives.entries()) this.nested(`Case ${sentences.text(known)}:`, node, index);
      return undefined;
    }
    this.dismiss(node, short);
    const [other] = node.gives[1 - short];
    if (meets[short] && outcomes[1 - short]) {
      this.dismiss(node, 1 - short);
      return undefined;
    }
    script.say(`${meets[short] ? "Otherwise" : "So"} ${sentences.text(other)}.`);
    sentences.note([other]);
    return node.next[1 - short];
  }

  /** A frame condition that has several cases. */
  private distinguish(node: Node, step: Inference & { readonly condition: Condition }): void {
    const { sentences, goals, script } = this;
    goals.tell(() => {
      this.share(node);
      for (const known of [...node.about, ...node.uses]) sentences.prepare(known);
    });
    goals.announce();
    script.endLine();
    script.say(`${frameText(this.setting, step)}.`, { conditions: [step.condition] });
    for (const [index, given] of node.gives.entries()) this.nested(`Case ${this.stated(given)}:`, node, index);
  }

  /** (∧R). */
  private join(node: Node): Node | undefined {
    const { sentences, goals, setting } = this;
    const halves = node.gives.map(([half]) => half);
    goals.turnTo(node.uses[0], node.next);
    goals.leave(halves, node.next);
    goals.tell(() => this.share(node));
    const plain = halves.findIndex((_, index) => shownIn(node, index));
    if (plain >= 0 && !setting.opening.has(node)) {
      goals.tell(() => sentences.reach(shownIn(node, plain) as Known));
      goals.announce();
      this.script.say(`It remains to show ${goals.shown(halves[1 - plain])}.`);
      goals.set(halves[1 - plain]);
      return node.next[1 - plain];
    }
    for (const [index, half] of halves.entries()) {
      const what = setting.opening.has(node)
        ? `that ${setting.formula(claimOf(half).formula)} is valid`
        : goals.shown(half);
      this.nested(`${index === 0 ? "First" : "Next"} we show ${what}.`, node, index);
    }
    return undefined;
  }
}
