/** The reference: every topic, and the reply for each. */
import type { Limits } from "../../../prover/base/budget.js";
import { courseLogics, respelled } from "../../../prover/notation/dialect.js";
import { logicIn } from "../../../prover/notation/logic.js";
import { toPicture } from "../../../render/png.js";
import type { Button, Line, Reply } from "../../core/reply.js";
import { listed, quoted } from "../../core/text.js";
import { AXIOM_ENTRIES } from "./axioms.js";
import { CONDITION_ENTRIES } from "./conditions.js";
import { ALL_HELP, topicButton, topicMenus } from "./controls.js";
import { type Content, choiceOf, type Entry, inCourse, isOffered, topicOf } from "./entry.js";
import { DEFINED_LOGICS_PAGE, LOGIC_ENTRIES, LOGICS_PAGE, logicEntry } from "./logics.js";
import { Lookup } from "./lookup.js";
import { PAGES } from "./pages.js";
import { RULE_ENTRIES } from "./rules.js";
import { TABLEAU_PAGES } from "./tableaux.js";

/** A page that lists a kind of entry. */
function index(
  name: string,
  title: string,
  entries: readonly Entry[],
  aliases: readonly string[],
  introduction: () => string,
): Entry {
  const content = (): Content => {
    const offered = entries.filter(isOffered);
    return {
      text: [introduction(), offered.map((entry) => inCourse(entry).name).join(", ")],
      controls: topicMenus("Choose one", offered.map(choiceOf)),
    };
  };
  return { kind: "page", name, title, aliases, content };
}

export const ENTRIES: readonly Entry[] = [
  ...LOGIC_ENTRIES,
  ...AXIOM_ENTRIES,
  ...RULE_ENTRIES,
  ...CONDITION_ENTRIES,
  ...PAGES,
  ...TABLEAU_PAGES,
  LOGICS_PAGE,
  DEFINED_LOGICS_PAGE,
  index(
    "axioms",
    "The axioms",
    AXIOM_ENTRIES,
    ["axiom"],
    () =>
      `${courseLogics() ? "" : "The first five, with IPL, MP and NEC, are the paper's system for LIK. "}Each logic's page lists its own.`,
  ),
  index(
    "rules",
    "The rules",
    RULE_ENTRIES,
    ["rule", "calculus"],
    () =>
      "Read a sequent rule upwards, from its conclusion to what is left to prove. MP, NEC and what follows them are for Hilbert proofs.",
  ),
  index(
    "conditions",
    "The frame conditions",
    CONDITION_ENTRIES,
    ["condition", "frame", "frames", "frame conditions"],
    () => "Each logic is the logic of the frames that meet some of these.",
  ),
];

const lookup = new Lookup(ENTRIES);
const MOST_SUGGESTIONS = 4;

/** A topic that is no entry is a command. */
function buttonFor(topic: string): Button {
  const [entry] = lookup.find(topic);
  return topicButton(entry ? choiceOf(entry).label : `/${topic}`, topic);
}

const isTopicOffered = (topic: string): boolean => lookup.find(topic).slice(0, 1).every(isOffered);

/** The reference is all our own wording, so its arrows follow the course's notation. */
function respelledLine(line: Line): Line {
  return JSON.parse(respelled(JSON.stringify(line)));
}

export async function referenceReply(topic: string, limits: Limits): Promise<Reply & { found: boolean }> {
  const defined = topic.includes("+") ? logicIn(topic.replace(/^(?:the )?logic /i, "")) : undefined;
  const meanings = defined ? [logicEntry(defined)] : lookup.find(topic);
  const [likeliest, ...others] = meanings.some(isOffered) ? meanings.filter(isOffered) : meanings;
  if (!likeliest) return { ...notFound(topic), found: false };
  const entry = inCourse(likeliest);
  const { text, figure, controls = [] } = entry.content(limits);
  const related = new Set([...others.map(topicOf), ...(entry.related ?? []).filter(isTopicOffered)]);
  const also = others.map((other) => `the ${topicOf(other)}`);
  return {
    found: true,
    text: [
      { strong: entry.title },
      ...text,
      ...(also.length > 0 ? [`The same name also means ${listed(also)}.`] : []),
    ].map(respelledLine),
    pictures: figure && [await toPicture(figure, "reference.png")],
    controls: [...controls, ...[...related].map(buttonFor), ALL_HELP],
  };
}

function notFound(topic: string): Reply {
  const guesses = lookup.suggest(topic).filter(isOffered).slice(0, MOST_SUGGESTIONS).map(topicOf);
  const offered = guesses.length > 0 ? guesses : ["notation", "logics", "rules", "axioms", "conditions"];
  const next =
    guesses.length > 0 ? `Did you mean ${listed(guesses, "or")}?` : `Try a command's name, ${listed(offered, "or")}.`;
  return {
    text: [`There is no help on ${quoted(topic)}. ${next}`],
    controls: [...offered.map(buttonFor), ALL_HELP],
  };
}
