import { SHIPPED, systemKey } from "../../../prover/hilbert/shipped.js";
import type { HilbertSystem } from "../../../prover/hilbert/system.js";
import { logicNamed } from "../../../prover/logics/logics.js";
import { type Context, command, type Suggestion } from "../../core/command.js";
import { LOGIC_OPTION } from "../../core/options.js";
import { ifAvailable } from "../../core/timeout.js";
import { declineOpenExercise, personOf } from "../course/access.js";

/** Those of this channel's course or, from a direct message, of the user's courses. */
async function declaredSystems(context: Context): Promise<HilbertSystem[]> {
  const { store, place, direct } = context;
  const here = await ifAvailable(store.courses.at(place));
  const courses = here ? [here] : direct ? await ifAvailable(store.courses.takenBy(personOf(context))) : [];
  return (courses ?? []).flatMap(({ settings }) => settings.systems);
}

async function suggestSystems(context: Context): Promise<Suggestion[]> {
  const declared = await declaredSystems(context);
  const shipped = SHIPPED.filter(({ name }) => !declared.some((own) => systemKey(own.name) === systemKey(name)));
  return [
    ...declared.map(({ name, logic }) => ({ label: `${name}: your course's system for ${logic}`, value: name })),
    ...shipped.map(({ name, about }) => ({ label: `${name}: ${about}`, value: name })),
  ];
}

/**
 * In `/hilbert OpenLogic` the name arrives as the proof, and in `/hilbert system:Open Logic 1. …` its second word does.
 * This gives the longest name that they spell, and the proof that is left.
 */
function withWholeName(
  system: string | undefined,
  proof: string,
  names: readonly string[],
): [string | undefined, string] {
  const wordEnds = [...proof.slice(0, 40).matchAll(/[\p{L}\d](?=\s|$)/gu)].map(({ index }) => index + 1).reverse();
  const spelt = (end: number): string => `${system ?? ""} ${proof.slice(0, end)}`.trim();
  const end = wordEnds.find(
    (each) =>
      (system !== undefined || each === proof.length) &&
      /^[\p{L}\d\s_.'-]+$/u.test(spelt(each)) &&
      names.some((name) => systemKey(name) === systemKey(spelt(each))),
  );
  return end ? [spelt(end), proof.slice(end).trim()] : [system, proof];
}

const hilbert = command({
  name: "hilbert",
  description: "Check a Hilbert proof line by line",
  examples: [
    "/hilbert 1. p -> p PL; 2. [](p -> p) NEC 1",
    "/hilbert logic:LIKT 1. []p -> p T; 2. p -> <>p T; 3. []p -> <>p IPL 1, 2",
    "/hilbert system:OpenLogic 1. p & q -> p Taut; 2. [](p & q) -> []p RK 1",
  ],
  visibility: "private",
  options: {
    proof: { type: "text", description: "Numbered steps with ; between them. Leave it out to get a form", rest: true },
    logic: { ...LOGIC_OPTION, asTyped: true },
    system: {
      type: "text",
      description: "The axioms and rules to use: your course's, or a book's",
      names: true,
      suggest: suggestSystems,
    },
  },
  async run(context, { proof: text = "", logic, system: typed }) {
    // In `/hilbert LIKT` the one word arrives as the proof.
    const named = logicNamed(text) && text;
    const declared = await declaredSystems(context);
    const names = [...declared, ...SHIPPED].map(({ name }) => name);
    const [system, proof] = withWholeName(typed, named ? "" : text, names);
    if (proof !== "") await declineOpenExercise(context, proof);
    return context.work("hilbertProof", { proof, system, logic: logic ?? named, declared });
  },
});

export const commands = [hilbert];
