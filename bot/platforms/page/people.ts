/** The people whom the page can speak as: an instructor, an assistant and any number of students. */
import { InputError } from "../../../prover/base/errors.js";
import { nearest } from "../../../prover/notation/nearest.js";
import { listed, quoted } from "../../core/text.js";
import type { User } from "../../core/user.js";
import type { Speaker } from "./api.js";
import { Refusal } from "./http.js";

export const FIRST_STUDENTS = ["student", "ada", "ben"];

const STAFF = ["instructor", "assistant"];
const MOST_STUDENTS = 30;

/** A person's name is their id. */
export function userOf({ role, name = role }: Speaker, students: readonly string[]): User {
  const id = role === "student" ? named(name, students) : role;
  if (id === undefined) throw new Refusal(400, `There is no student called ${quoted(name)}. Reload the page.`);
  return { id, name: id, roles: [], admin: role === "instructor" };
}

/** Whom a command means by this name. A chat app would offer only people who are there. */
export function identify(typed: string, students: readonly string[]): string {
  const everyone = [...students, ...STAFF];
  const wanted = typed.replace(/^@/, "");
  const found = named(wanted, everyone);
  if (found !== undefined) return found;
  const guess = nearest(wanted, everyone);
  const hint = guess ? ` Did you mean ${quoted(guess)}?` : "";
  throw new InputError(
    `Nobody here is called ${quoted(wanted)}, so nothing was done.${hint} The students are ${listed(students)}. The list at the top of the page adds more.`,
  );
}

export function withStudent(students: readonly string[], typed: string): string[] {
  const name = typed.trim().normalize();
  if (!/^\p{L}[\p{L}\p{M}\p{N}_.-]{0,29}$/u.test(name)) {
    throw new Refusal(400, "A name is one word of at most 30 letters and digits, such as carla.");
  }
  if (named(name, [...students, ...STAFF]))
    throw new Refusal(400, `${quoted(name)} is here already. Choose another name.`);
  if (students.length >= MOST_STUDENTS) throw new Refusal(400, `A rehearsal has at most ${MOST_STUDENTS} students.`);
  return [...students, name];
}

function named(name: string, people: readonly string[]): string | undefined {
  return people.find((person) => person.toLowerCase() === name.normalize().toLowerCase());
}
