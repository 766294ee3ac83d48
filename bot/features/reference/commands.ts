/** The help. What it says of commands comes from their declarations; other topics are pages of the reference. */

import { type Dialect, defaultLogic, isClassicalCourse, NOTATIONS } from "../../../prover/notation/dialect.js";
import { nearest } from "../../../prover/notation/nearest.js";
import { visibleOptions } from "../../core/arguments.js";
import { type Command, command, type Option, type Suggestion } from "../../core/command.js";
import { DEFAULT_LOGIC_WORDS } from "../../core/options.js";
import type { Line, Menu, Reply } from "../../core/reply.js";
import { listed } from "../../core/text.js";
import { isIntuitionistic } from "./classical.js";
import { ALL_HELP, HELP, topicButton, topicMenus } from "./controls.js";

const LONGEST_TOPIC = 100;
/** Longer lists of choices, such as the logics, have a page of their own. */
const MOST_LISTED = 12;
const MEMBERS_IN_OVERVIEW = 6;
const EXAMPLES_IN_OVERVIEW = 4;

/** The topic that says how to write the value of an option with this name. */
const HOW_TO_TYPE: Readonly<Record<string, readonly [label: string, topic: string]>> = {
  formula: ["Typing formulas", "notation"],
  model: ["Typing models", "models"],
  proof: ["Writing a proof", "justifications"],
  logic: ["Logics", "logics"],
};

/** The command `/binest help`, which describes `others` and itself. */
export function helpFor(others: readonly Command[]): Command {
  const help = command({
    name: HELP,
    description: "Explain a command, the notation, a rule or a logic",
    examples: [
      "/binest help notation",
      "/binest help RV",
      "/binest help []R",
      "/binest help forward confluence",
      "/binest help S4",
    ],
    visibility: "private",
    options: {
      topic: {
        type: "text",
        description: "A command, or a topic such as notation, S4 or reflexivity",
        rest: true,
        suggest: async (context): Promise<Suggestion[]> => [
          ...shown.map(({ name }) => ({ label: `/${name}`, value: name })),
          ...(await context.work("referenceTopics", undefined)),
        ],
      },
    },
    async run(context, { topic = "" }): Promise<Reply> {
      const name = topic.slice(0, LONGEST_TOPIC).toLowerCase().replace(/\s+/g, " ").trim();
      const wanted = name.replace(/^\/?(?:binest )?\/?/, "");
      const dialect = await context.dialect();
      const described = shown.map((each) => asSeenIn(dialect, each));
      if (/^(?:|all|commands|binest)$/.test(wanted)) return overview(described, dialect);
      const reply = aboutCommands(described, wanted);
      if (reply) return reply;
      const { found, ...entry } = await context.work("referenceTopic", topic.slice(0, LONGEST_TOPIC));
      const guess = found ? undefined : nearest(wanted, shown.flatMap(namesOf));
      return (guess && aboutCommands(described, guess)) || entry;
    },
  });
  const shown: readonly Command[] = [...others.filter(({ hidden }) => !hidden), help];
  return help;
}

/** A command with the course's default logic, and in a classical course without what only the others need. */
function asSeenIn(dialect: Dialect, declared: Command): Command {
  if (!dialect.logics) return declared;
  const fits = (text: string): boolean => !isClassicalCourse(dialect) || !isIntuitionistic(text);
  const options = Object.entries(declared.options).map(([name, option]): [string, Option] => {
    const sentences = option.description.replace(DEFAULT_LOGIC_WORDS, defaultLogic(dialect)).split(". ");
    const description = sentences.filter(fits).join(". ");
    return [name, { ...option, description, hidden: option.hidden || !description }];
  });
  const { examples = [], classicalExample } = declared;
  const apt = classicalExample && isClassicalCourse(dialect) ? [classicalExample, ...examples.slice(1)] : examples;
  return { ...declared, options: Object.fromEntries(options), examples: [...new Set(apt.filter(fits))] };
}

/** `course setup` answers to its whole name and to each of its words. */
function namesOf({ name }: Command): string[] {
  return [name, ...name.split(" ")];
}

function aboutCommands(commands: readonly Command[], wanted: string): Reply | undefined {
  const exact = commands.find(({ name }) => name === wanted);
  const members = exact ? [exact] : commands.filter((each) => namesOf(each).includes(wanted));
  if (members.length === 0) return undefined;
  return members.length === 1 ? aboutCommand(members[0]) : aboutGroup(wanted, members);
}

function summary({ name, description }: Command): Line {
  return [{ strong: `/${name}` }, ` – ${description}`];
}

/** A group by its first few members. */
function groupSummary(group: string, commands: readonly Command[]): Line {
  const members = commands.filter((each) => namesOf(each)[1] === group);
  if (members[0].name === group) return summary(members[0]);
  const words = members.map((each) => namesOf(each)[2]);
  return [{ strong: `/${group}` }, ` – ${listed(words, "and", MEMBERS_IN_OVERVIEW)}`];
}

function menusOf(commands: readonly Pick<Command, "name">[]): Menu[] {
  const choices = commands.map(({ name }) => ({ label: `/${name}`, value: name }));
  return topicMenus("More on a command", choices);
}

function overview(commands: readonly Command[], dialect: Dialect): Reply {
  const forAll = commands.filter(({ instructorsOnly }) => !instructorsOnly);
  const forStaff = commands.filter(({ instructorsOnly }) => instructorsOnly);
  const groups = [...new Set(forStaff.map((each) => namesOf(each)[1]))];
  const examples = forAll.flatMap(({ examples = [] }) => examples.slice(0, 1)).slice(0, EXAMPLES_IN_OVERVIEW);
  return {
    text: [
      [
        { strong: "binest" },
        ` proves and refutes formulas of ${dialect.logics ? listed(dialect.logics) : "intuitionistic modal logic"}. Paste one of these to start:`,
      ],
      ...examples.map((code) => ({ code })),
      ["Type ", { code: "~ & | -> <-> [] <>" }, ` for ¬ ∧ ∨ ${NOTATIONS[dialect.notation].arrow} ↔ □ ◇.`],
      "",
      ...forAll.map(summary),
      "",
      "For instructors:",
      ...groups.map((group) => groupSummary(group, forStaff)),
    ],
    controls: [
      ...["Notation", "Logics", "Rules", "Axioms", "Conditions"].map((label) => topicButton(label, label)),
      ...menusOf([...forAll, ...groups.map((name) => ({ name }))]),
    ],
  };
}

function aboutGroup(group: string, members: readonly Command[]): Reply {
  const lines = members.map(
    ({ name, description }): Line => [{ strong: name.replace(`${group} `, "") }, ` – ${description}`],
  );
  return {
    text: [["After ", { code: `/${group}` }, " comes one of:"], ...lines],
    controls: [...menusOf(members), ALL_HELP],
  };
}

function aboutCommand(declared: Command): Reply {
  const { options, examples = [], instructorsOnly, visibility } = declared;
  const names = visibleOptions(declared);
  const audience = [instructorsOnly && "For instructors.", visibility === "private" && "Only you see the reply."];
  return {
    text: [
      summary(declared),
      ...names.map((name): Line => [{ code: name }, ` – ${describe(options[name])}`]),
      ...audience.filter((line) => line !== false && line !== undefined),
      ...(examples.length > 0 ? ["", "To paste:", ...examples.map((code) => ({ code }))] : []),
    ],
    controls: [
      ...names.flatMap((name) => (Object.hasOwn(HOW_TO_TYPE, name) ? [topicButton(...HOW_TO_TYPE[name])] : [])),
      ALL_HELP,
    ],
  };
}

function describe({ description, required, choices, type }: Option): string {
  const values =
    choices && choices.length <= MOST_LISTED ? `: ${listed(choices, "or")}` : type === "flag" ? ": yes or no" : "";
  return `${description}${values}${required ? " (needed)" : ""}`;
}
