/** What an author or a student may ask of a generated exercise. */
import type { Logic } from "../../prover/logics.js";
import { COMPARED, HARDEST, type Kind, TOPICS, type Topic } from "../exercise.js";
import { asLogic, FieldReader, notOneOf, squeezed } from "../fields.js";
import { kindNamed } from "../make.js";

export interface Wishes {
  readonly kind?: Kind;
  /** The logic that the task names; for a task that names several, one of them. */
  readonly logic?: Logic;
  readonly topic?: Topic;
  readonly difficulty?: number;
}

export const WISH_NAMES = ["kind", "logic", "topic", "difficulty"] as const;

/** Wishes as they are typed. Throws a FieldError. */
export function readWishes(
  { topic, ...fields }: { readonly [Name in keyof Wishes]?: string },
  _logics: readonly Logic[] = COMPARED,
): Wishes {
  const reader = new FieldReader({ ...fields, topics: topic });
  return {
    kind: reader.optional("kind", kindNamed),
    logic: reader.optional("logic", asLogic),
    topic: reader.optional("topics", topicNamed),
    difficulty: reader.integer("difficulty", 1, HARDEST),
  };
}

function topicNamed(text: string): Topic {
  const topic = [...TOPICS, ...COMPARED].find((known) => squeezed(known) === squeezed(text));
  if (!topic) throw notOneOf(text, TOPICS);
  return topic;
}
