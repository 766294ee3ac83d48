import { describe, expect, it } from "vitest";
import { translated } from "../../../bench/problems.js";
import { clauseEncoding, randomQbf, treeEncoding } from "../../../bench/qbf.js";
import { Random } from "../../../exercises/core/random.js";
import { decide } from "../../../prover/decide.js";
import { parseSequent } from "../../../prover/notation/parse.js";
import { isNegative } from "../../../prover/sat/finality.js";

/** By trying both values of each variable that a clause still needs. */
function isTrue({ isUniversal, clauses }, level = 0) {
  if (clauses.length === 0) return true;
  if (clauses.some((clause) => Math.max(...clause.keys()) < level)) return false;
  const given = (value) =>
    isTrue({ isUniversal, clauses: clauses.filter((each) => each.get(level) !== value) }, level + 1);
  if (!clauses.some((clause) => clause.has(level))) return given(true);
  return isUniversal[level] ? given(true) && given(false) : given(true) || given(false);
}

describe("a quantified Boolean formula", () => {
  it.each(["K", "KD", "LIK", "IKD", "FIK", "WK", "CK"])("gets its verdict in %s, where worlds are many", (logic) => {
    const random = new Random("qbf", logic);
    for (const [encoding, perBlock, count] of [
      [clauseEncoding, 6, 16],
      [clauseEncoding, 6, 28],
      [treeEncoding, 4, 12],
      [treeEncoding, 4, 20],
    ]) {
      const qbf = randomQbf(random, perBlock, 4, count);
      const goal = logic.startsWith("K") ? encoding(qbf) : translated(encoding(qbf));
      expect(decide(goal, logic, { work: 5_000_000 }).verdict).toBe(isTrue(qbf) ? "invalid" : "valid");
    }
  });

  it.each(["K", "LIK"])("with a tree of 2³² leaves is refuted in %s by few worlds, each serving many", (logic) => {
    const goal = clauseEncoding(randomQbf(new Random("shared"), 16, 4, 40));
    const { countermodel } = decide(logic === "K" ? goal : translated(goal), logic, { work: 4_000_000 });
    expect(countermodel.model.worlds.length).toBeLessThan(5000);
  });

  it("is proved although its one failing branch lies amid a million that hold", () => {
    const isUniversal = Array.from({ length: 24 }, (_, level) => level !== 23);
    // With these four values of early variables, nothing will do for the last one.
    const early = [
      [0, true],
      [1, false],
      [2, true],
      [3, false],
    ];
    const clauses = [true, false].map((last) => new Map([...early, [23, last]]));
    expect(decide(treeEncoding({ isUniversal, clauses }), "K", { work: 5_000_000 }).verdict).toBe("valid");
  });
});

it.each([
  ["p, []~q => ~[](r -> ~p & ~~[]true)", true],
  ["[]~p | q =>", true],
  ["=> ~[]p", false],
  ["=> ~<>~p", false],
  ["=> []~p", false],
  ["=> ~p | ~q", false],
  ["=> ~p & q", false],
  ["=> ~p, ~q", false],
  ["=> ~p, [=> ~q]", false],
])("takes %s to need only final worlds: %s", (text, answer) => expect(isNegative(parseSequent(text))).toBe(answer));
