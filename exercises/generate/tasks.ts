/** Every task that can be set in a course's logics, and how often each is. */
import { HILBERT_LOGICS } from "../../prover/hilbert/axioms.js";
import { conditionsOf, definitionOf, type Logic } from "../../prover/logics/logics.js";
import { COMPARED, type FRAME_QUESTIONS, type Kind, type Topic } from "../core/exercise.js";
import { Random } from "../core/random.js";
import { conditionsBeyond } from "../kinds/shared/advice.js";
import { type Family, type Sort, type Source, sourcesOf } from "./families.js";

type Question = (typeof FRAME_QUESTIONS)[number];
/** A kind, with the three questions on frames told apart. */
export type Form = Exclude<Kind, "frames"> | Question;

/** An exercise but for its formula. */
export interface Task {
  readonly name: string;
  readonly form: Form;
  readonly kind: Kind;
  readonly sort: Sort;
  readonly family: Family;
  readonly topics: readonly Topic[];
  readonly compared: readonly Logic[];
  /** The logics for its fields `logic` and `against`, as far as it has them. */
  readonly named: readonly Logic[];
}

/** In sixty exercises. No answer to Classify is likely enough to be worth guessing. */
const MIX: Readonly<Record<Form, Partial<Record<Sort, number>>>> = {
  classify: { parting: 7, everywhere: 2, nowhere: 3, theorem: 1, tautology: 1 },
  refute: { parting: 4, nowhere: 2, tautology: 1, extension: 2 },
  separate: { parting: 2, extension: 1 },
  gap: { parting: 3, extension: 1 },
  conditions: { parting: 3 },
  forcing: { parting: 1, nowhere: 2 },
  repair: { parting: 3 },
  derive: { parting: 3, everywhere: 1, theorem: 1, extension: 1 },
  hilbert: { parting: 1, everywhere: 2, extension: 1 },
  saturated: { parting: 2, nowhere: 2, extension: 1 },
  flaw: { parting: 4, extension: 2 },
};
const FORMS = Object.keys(MIX) as Form[];

export const FORM_TOPICS: Readonly<Partial<Record<Form, Topic>>> = {
  conditions: "frame conditions",
  forcing: "forcing",
  repair: "frame conditions",
  derive: "derivations",
  hilbert: "Hilbert proofs",
  saturated: "saturation",
  flaw: "proofs in words",
};

function namings({ sort, proving, refuting, pairs }: Source, form: Form, compared: readonly Logic[]): Logic[][] {
  const isModal = sort !== "theorem" && sort !== "tautology";
  const each = (logics: readonly Logic[]): Logic[][] => logics.map((logic) => [logic]);
  const both = pairs.map(({ validIn, invalidIn }) => [validIn, invalidIn]);
  const speaking = compared.filter((logic) => !isModal || !definitionOf(logic).propositional);
  switch (form) {
    case "classify":
      return speaking.length > 1 && sort !== "extension" ? [[]] : [];
    case "conditions":
      return isModal && sort !== "extension" && refuting.length > 0 ? [[]] : [];
    case "refute":
    case "saturated":
    case "forcing":
      return each(refuting);
    case "separate":
    case "gap":
      return both;
    case "flaw": {
      const wrong = both.filter(([validIn, invalidIn]) => conditionsBeyond(validIn, invalidIn).length > 0);
      // One proof in three is right, so that the step has to be understood and not merely found.
      return sort === "parting" ? [...wrong, ...wrong, ...wrong.map(([validIn]) => [validIn, validIn])] : wrong;
    }
    case "repair":
      return each(
        pairs.map(({ validIn }) => validIn).filter((logic) => isModal && conditionsOf(logic).join() !== "discrete"),
      );
    case "derive":
      return each(proving);
    case "hilbert":
      return isModal ? each(proving.filter((logic) => HILBERT_LOGICS.includes(logic))) : [];
  }
}

const known = new Map<string, readonly Task[]>();
const MOST_KNOWN = 100;

/** Some pairs of logics differ on no formula that the generator can build. Finding that out takes a moment. */
export function hasFormulas({ family }: Task): boolean {
  return family.shapes.length > 0;
}

export function tasksOf(compared: readonly Logic[]): readonly Task[] {
  const tasks =
    known.get(compared.join()) ??
    sourcesOf(compared).flatMap((source) =>
      FORMS.flatMap((form) =>
        namings(source, form, compared).map((named): Task => {
          const { sort, family } = source;
          const kind = form === "conditions" || form === "forcing" || form === "repair" ? "frames" : form;
          const topics = [FORM_TOPICS[form] ?? [], source.topic].flat();
          const name = [form, family.name, named, compared].join(" ");
          return { name, form, kind, sort, family, topics, compared, named };
        }),
      ),
    );
  if (known.size >= MOST_KNOWN) known.clear();
  known.set(compared.join(), tasks);
  return tasks;
}

/** The usual course teaches D, T and 4 too. Any other keeps to its own logics unless it asks for more. */
export function isUnasked({ sort, compared }: Task): boolean {
  return sort === "extension" && compared.join() !== COMPARED.join();
}

/**
 * The tasks for a place in a run, all of one form and sort. Each stretch of the run has the whole mix, with each share
 * spread evenly through it. A share that these tasks cannot fill goes to others of its form.
 */
export function tasksAt(tasks: readonly Task[], seed: string, position: number): readonly Task[] {
  const shares = FORMS.flatMap((form) => {
    const all = tasks.filter((task) => task.form === form);
    const modal = all.filter(({ sort }) => sort !== "theorem" && sort !== "tautology");
    return Object.entries(MIX[form]).flatMap(([sort, share]) => {
      // A course of classical modal logic takes its propositional logic for granted.
      const own = all.filter((task) => task.sort === sort && !task.topics.includes("classical"));
      const slot = [own, modal, all].find((some) => some.length > 0);
      return slot ? [{ slot, share }] : [];
    });
  });
  const length = shares.reduce((sum, { share }) => sum + share, 0);
  const random = new Random("plans", seed, Math.floor(position / length));
  const timed = shares.flatMap(({ slot, share }) => {
    const phase = random.below(100) / 100;
    return Array.from({ length: share }, (_, index) => ({ slot, time: (index + phase) / share }));
  });
  return timed.sort((a, b) => a.time - b.time)[position % length].slot;
}
