/** Keeps a student's derivations between requests. */
import type { Context } from "../../core/command.js";
import { type Desk, desk, type Session, type Task } from "./session.js";

export const DESK_STATE = "derive";

/** More derivations than any course has open at once. */
const SHELF_LENGTH = 30;

/** The student's stored derivations. `save` fails if another request has changed them meanwhile. */
export async function openDesk(context: Context): Promise<{ stored: Desk; save(next: Desk): Promise<boolean> }> {
  const { states } = context.store;
  const person = { place: context.place, userId: context.user.id };
  let { data, version } = await states.load(person, DESK_STATE);
  return {
    stored: desk.parse(data ?? { version: 1, active: "free", sessions: {} }),
    save: (next) => states.save(person, DESK_STATE, { data: next, version: version++ }, context.at),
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
