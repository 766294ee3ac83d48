/** Random quantified Boolean formulas, and two ways to say in K that one is false. */
import type { Random } from "../exercises/core/random.js";
import { and, atom, bot, box, dia, type Formula, not, or, top } from "../prover/syntax/formula.js";

/** The variables are numbered from 0, in blocks that are universal and existential in turn. */
export interface Qbf {
  readonly isUniversal: readonly boolean[];
  readonly clauses: readonly ReadonlyMap<number, boolean>[];
}

/** Each clause has four variables, of which at least two are existential. */
export function randomQbf(random: Random, perBlock: number, blocks: number, clauses: number): Qbf {
  const isUniversal = Array.from({ length: perBlock * blocks }, (_, at) => Math.floor(at / perBlock) % 2 === 0);
  const clause = (): Map<number, boolean> => {
    const variables = random.shuffled([...isUniversal.keys()]).slice(0, 4);
    if (variables.filter((each) => isUniversal[each]).length > 2) return clause();
    return new Map(variables.map((each) => [each, random.below(2) === 0]));
  };
  return { isUniversal, clauses: Array.from({ length: clauses }, clause) };
}

const literal = (name: string, holds: boolean): Formula => (holds ? atom(name) : not(atom(name)));

/** A tree with a level for each variable, which branches at the universal ones. */
function tree(
  { isUniversal }: Qbf,
  nameOf: (level: number) => string,
  also: (level: number) => Formula[],
  leaf: Formula,
): Formula {
  return isUniversal.reduceRight((rest, branches, level) => {
    const successors = branches ? [true, false].map((holds) => dia(literal(nameOf(level), holds))) : [dia(top)];
    return [...successors, ...also(level), box(rest)].reduce(and);
  }, leaf);
}

/** Each variable is an atom, which keeps its value down to the leaves, where the clauses must hold. */
export function treeEncoding(qbf: Qbf): Formula {
  const kept = (level: number): Formula[] =>
    Array.from({ length: level }, (_, earlier) =>
      [true, false].map((holds) => or(literal(`p${earlier}`, !holds), box(literal(`p${earlier}`, holds)))),
    ).flat();
  const matrix = qbf.clauses.map((clause) => [...clause].map(([each, holds]) => literal(`p${each}`, holds)).reduce(or));
  return not(tree(qbf, (level) => `p${level}`, kept, matrix.reduce(and)));
}

/** A variable is the one atom at its level, and each clause is a chain of boxes. */
export function clauseEncoding(qbf: Qbf): Formula {
  const chain = (clause: ReadonlyMap<number, boolean>): Formula =>
    [...qbf.isUniversal.keys()].slice(0, Math.max(...clause.keys()) + 1).reduceRight<Formula>((rest, level) => {
      const holds = clause.get(level);
      return box(holds === undefined ? rest : or(literal("p", holds), rest));
    }, bot);
  return not(
    [
      tree(
        qbf,
        () => "p",
        () => [],
        top,
      ),
      ...qbf.clauses.map(chain),
    ].reduce(and),
  );
}
