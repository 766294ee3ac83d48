/** Which logics a comparison is about. */
import { InputError } from "../../../prover/base/errors.js";
import { isModal } from "../../../prover/language.js";
import {
  ALL_LOGICS,
  definitionOf,
  guarantees,
  isListed,
  type Logic,
  logicNamed,
} from "../../../prover/logics/logics.js";
import { logicNamesIn, readLogic } from "../../../prover/notation/logic.js";
import type { Reading } from "../../../prover/notation/parse.js";
import { withNeighbours } from "../../../render/logics/places.js";
import { ORDERED_LOGICS, usualLogics } from "../../../render/text/words.js";
import { listed, quoted } from "../../core/text.js";

export interface Choice {
  /** Names with commas or spaces between them. One name alone may be a family's. A defined logic alone is compared with its neighbours. */
  readonly logics?: string;
  readonly family?: string;
}

/** Each pair of them costs a few entailments, to see whether one includes the other. */
const MOST_DEFINED = 8;

const modal = (test: (logic: Logic) => boolean): Logic[] =>
  ALL_LOGICS.filter((logic) => !definitionOf(logic).propositional && test(logic));
const cube = (family: string): Logic[] => modal((logic) => definitionOf(logic).family === family);

const MEMBERS: Readonly<Record<string, () => Logic[]>> = {
  K: () => cube("K"),
  IK: () => cube("IK"),
  LIK: () => cube("LIK"),
  constructive: () => modal((logic) => !guarantees(logic, "FC") || ["FIK", "IK", "IS4"].includes(logic)),
  all: () => modal(() => true),
};

export const FAMILY_NAMES = Object.keys(MEMBERS);

const OTHER_NAMES: Readonly<Record<string, string>> = { classical: "k", intuitionistic: "ik", local: "lik" };

function familyNamed(text: string): Logic[] | undefined {
  const word = text.toLowerCase().replace(/\b(?:the|cube|family|logics)\b|[\s-]/g, "");
  const name = FAMILY_NAMES.find((each) => [word, OTHER_NAMES[word]].includes(each.toLowerCase()));
  return name ? MEMBERS[name]() : undefined;
}

/** The usual logics that can say the goal, and the one that its text names. */
function usualFor({ goal, logic: named }: Reading): Logic[] {
  const able = usualLogics().filter((logic) => !definitionOf(logic).propositional || !isModal(goal));
  return [...new Set([...(able.length > 0 ? able : ORDERED_LOGICS), ...(named ? [named] : [])])];
}

export function chosenLogics({ logics, family }: Choice, reading: Reading): Logic[] {
  if (logics === undefined && family === undefined) return usualFor(reading);
  const members = family === undefined ? [] : familyNamed(family);
  if (!members) {
    const instead = logicNamed(family ?? "") ? ", or list single logics in the option logics" : "";
    throw new InputError(`There is no family ${quoted(family ?? "")}. Choose ${listed(FAMILY_NAMES, "or")}${instead}.`);
  }
  const named = (family === undefined && familyNamed(logics ?? "")) || logicNamesIn(logics ?? "").map(readLogic);
  const chosen = [...new Set([...members, ...named])];
  const defined = chosen.filter((logic) => !isListed(logic));
  if (defined.length > MOST_DEFINED)
    throw new InputError(`A comparison may have ${MOST_DEFINED} defined logics. Leave some out.`);
  if (chosen.length === 1 && defined.length === 1) return withNeighbours(defined[0]);
  if (chosen.length > 0) return chosen;
  throw new InputError("No logic is named. List some, as in CK, IK, S4, or name a family, as in IK.");
}
