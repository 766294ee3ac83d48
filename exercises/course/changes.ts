/** What the log of marks comes to. Nothing in it is ever rewritten: an undo is one more line. */
import type { Answer, Change } from "./class.js";

/** The changes that have not been undone. */
export function inForce(log: readonly Change[]): Change[] {
  const key = ({ userId, number }: Change, step?: number): string => `${number} ${step} ${userId}`;
  const undone = new Set(log.filter(({ kind }) => kind === "undo").map((undo) => key(undo, undo.target)));
  return log.filter((change) => change.kind !== "undo" && !undone.has(key(change, change.step)));
}

/** Whether it takes the place of the prover's mark. Of several that do, the latest holds. */
export function overrules({ kind }: Change): boolean {
  return kind === "set" || kind === "excuse";
}

export function isAccepted({ userId, number, attempt }: Answer, changes: readonly Change[]): boolean {
  return changes.some(
    (change) =>
      change.kind === "accept" && change.target === attempt && change.number === number && change.userId === userId,
  );
}
