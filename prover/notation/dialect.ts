/**
 * How a course wants to be spoken to: its notation, and its logics. A job runs in one dialect from start to end, so that
 * nothing between a command and the printer has to pass it on. It changes words and defaults, and never a verdict.
 * Outside a job, as in the library and on the command line, it is the paper's.
 */
import { definitionOf, type Logic, requires } from "../logics/logics.js";

export const NOTATIONS = {
  paper: { arrow: "⊃", latexArrow: "\\supset", bracketsArrows: false, tableauFirst: false },
  textbook: { arrow: "→", latexArrow: "\\rightarrow", bracketsArrows: true, tableauFirst: true },
} as const;

export type Notation = keyof typeof NOTATIONS;

export interface Dialect {
  readonly notation: Notation;
  /** The course's logics, in the order of its plan. Left out where the paper's will do. */
  readonly logics?: readonly Logic[];
}

export const DEFAULT_LOGIC: Logic = "LIK";
export const PAPER_DIALECT: Dialect = { notation: "paper" };

let current = PAPER_DIALECT;

/** A course that has LIK among its logics keeps the paper's defaults. */
export function dialectOf({ notation, logics }: Required<Dialect>): Dialect {
  return logics.includes(DEFAULT_LOGIC) ? { notation } : { notation, logics };
}

/** For a part of a job that belongs to another dialect, such as the report on a plan that changes the notation. */
export function speakingIn<T>(dialect: Dialect, task: () => T): T {
  const outer = current;
  current = dialect;
  try {
    return task();
  } finally {
    current = outer;
  }
}

/** Runs a job in this dialect. A thread runs one job at a time. */
export async function inDialect<T>(dialect: Dialect, job: () => T | Promise<T>): Promise<T> {
  current = dialect;
  try {
    return await job();
  } finally {
    current = PAPER_DIALECT;
  }
}

export function notation(): (typeof NOTATIONS)[Notation] {
  return NOTATIONS[current.notation];
}

/** Our own wording, such as "(⊃R)", with the notation's arrow. It is not for users' text, where ⊃ may be a superset. */
export function respelled(text: string): string {
  return current.notation === "paper" ? text : text.replaceAll(NOTATIONS.paper.arrow, notation().arrow);
}

export function courseLogics(): readonly Logic[] | undefined {
  return current.logics;
}

/** The logic of a command that names none: the course's first modal one. */
export function defaultLogic({ logics = [] }: Dialect = current): Logic {
  return logics.find((logic) => !definitionOf(logic).propositional) ?? logics[0] ?? DEFAULT_LOGIC;
}

/** An answer in a classical logic speaks of truth at a world, and never of ≤, forcing, confluence, blocks or the paper. */
export function isClassical(logic: Logic): boolean {
  return requires(logic, "discrete");
}

export function isClassicalCourse({ logics }: Dialect = current): boolean {
  return logics?.every(isClassical) ?? false;
}
