import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { Budget } from "../../../prover/base/budget.js";
import { negate } from "../../../prover/sat/literal.js";
import { ProofLog } from "../../../prover/sat/log.js";
import { type Refutation, Solver, TAUTOLOGY } from "../../../prover/sat/solver.js";

/** A solver with a log, and a second opinion on what it logs. */
function logged(variables: number) {
  const log = new ProofLog();
  const solver = new Solver({ log, takeTurns: true });
  const clauses = new Map<number, readonly number[]>();
  for (let count = 0; count < variables; count++) solver.newLiteral();

  function replay(step: number): readonly number[] {
    const known = clauses.get(step);
    if (known) return known;
    const { literals, antecedents } = log.read(step);
    const falsified = new Set(literals);
    const closes = [...antecedents].some((antecedent) => {
      const open = new Set(replay(antecedent).filter((literal) => !falsified.has(literal)));
      if (open.size > 1) throw new Error(`Step ${antecedent} is not a unit in step ${step}.`);
      for (const literal of open) falsified.add(negate(literal));
      return open.size === 0;
    });
    if (!closes) throw new Error(`Step ${step} ends without a conflict.`);
    clauses.set(step, [...literals]);
    return [...literals];
  }

  return {
    solver,
    add(clause: readonly number[]) {
      const step = log.given();
      clauses.set(step, clause);
      solver.add(clause, step);
    },
    expectProved({ literals, step }: Refutation) {
      if (step === TAUTOLOGY) expect(literals[0]).toBe(negate(literals[1]));
      else expect(replay(step)).toEqual(literals);
    },
  };
}

function pigeonhole(holes: number) {
  const problem = logged(holes * (holes + 1));
  const pigeons = Array.from({ length: holes + 1 }, (_, p) =>
    Array.from({ length: holes }, (_, h) => 2 * (p * holes + h)),
  );
  for (const [index, pigeon] of pigeons.entries()) {
    problem.add(pigeon);
    for (const other of pigeons.slice(0, index)) {
      for (let hole = 0; hole < holes; hole++) problem.add([negate(pigeon[hole]), negate(other[hole])]);
    }
  }
  return problem;
}

describe("the solver", () => {
  it("agrees with brute force as clauses and assumptions come and go, and proves each refutation", () => {
    const VARIABLES = 8;
    const literal = fc.nat(2 * VARIABLES - 1);
    const clause = fc.oneof(
      { arbitrary: fc.tuple(literal, literal, literal), weight: 30 },
      fc.array(literal, { maxLength: 7 }),
    );
    const round = fc.tuple(fc.array(clause, { maxLength: 12 }), fc.array(literal, { maxLength: 3 }), fc.nat(3));
    const property = fc.property(fc.array(round, { minLength: 8, maxLength: 12 }), (rounds) => {
      const { solver, add, expectProved } = logged(VARIABLES);
      const trueIn = (bits: number) => (l: number) => ((bits >> (l >> 1)) & 1) !== (l & 1);
      let solutions = Array.from({ length: 2 ** VARIABLES }, (_, bits) => bits);
      let assumptions: number[] = [];
      const all: number[][] = [];
      for (const [clauses, more, kept] of rounds) {
        for (const added of clauses) {
          add(added);
          all.push(added);
          solutions = solutions.filter((bits) => added.some(trueIn(bits)));
        }
        assumptions = [...assumptions.slice(0, kept), ...more];
        const refutation = solver.refute(assumptions, new Budget());
        expect(!refutation).toBe(solutions.some((bits) => assumptions.every(trueIn(bits))));
        if (refutation) {
          expectProved(refutation);
          expect(refutation.literals.every((l) => assumptions.includes(negate(l)))).toBe(true);
        } else {
          expect([...all, ...assumptions.map((l) => [l])].every((c) => c.some((l) => solver.holds(l)))).toBe(true);
        }
      }
    });
    fc.assert(property, { seed: 1, numRuns: 500 });
  });

  it("keeps its proof right through restarts, deleted clauses and interruptions", () => {
    const { solver, expectProved } = pigeonhole(8);
    let turns = 0;
    let refutation: Refutation | undefined;
    for (; !refutation; turns++) refutation = new Budget({ work: 500 }).attempt((budget) => solver.refute([], budget));
    expect(turns).toBeGreaterThan(50);
    expect(refutation.literals).toEqual([]);
    expectProved(refutation);
  });

  it("does not guess when it probes", () => {
    const { solver } = pigeonhole(2);
    expect(solver.probe([], new Budget())).toBeUndefined();
    expect(solver.probe([0], new Budget())).toBeDefined();
  });
});
