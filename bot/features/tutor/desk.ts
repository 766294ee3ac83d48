/** Keeps a student's proofs between requests. */
import type { Context } from "../../core/command.js";
import { type Desk, deskSchema, type Session, type Task } from "./session.js";
import type { Tutor } from "./tutor.js";

/** More proofs than any course has open at once. */
const SHELF_LENGTH = 30;

/** The student's stored proofs. `save` fails if another request has changed them meanwhile. */
export async function openDesk(
  context: Context,
  { words, saved }: Tutor,
): Promise<{ stored: Desk; save(next: Desk): Promise<boolean> }> {
  const { states } = context.store;
  const person = { place: context.place, userId: context.user.id };
  let { data, version } = await states.load(person, words.command);
  return {
    stored: deskSchema(saved).parse(data ?? { version: 1, active: "free", sessions: {} }),
    save: (next) => states.save(person, words.command, { data: next, version: version++ }, context.at),
  };
}

export function sessionWithKey({ sessions, shelf }: Desk, key: string): Session | undefined {
  return [...Object.values(sessions), ...shelf].find((session) => session.key === key);
}

/** Turning to another exercise shelves the work on the last one. */
export function withSession(stored: Desk, task: Task, session: Session): Desk {
  const last = task === "exercise" ? stored.sessions.exercise : undefined;
  const shelf = [...stored.shelf, ...(last ? [last] : [])].filter(({ key }) => key !== session.key);
  return {
    ...stored,
    active: task,
    sessions: { ...stored.sessions, [task]: session },
    shelf: shelf.slice(-SHELF_LENGTH),
  };
}
