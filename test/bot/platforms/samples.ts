import { command } from "../../../bot/core/command.js";
import { InputError } from "../../../prover/base/errors.js";

export const PICTURE = { name: "model.png", png: Buffer.from("a picture"), alt: "Two worlds." };

const text = { type: "text", description: "Some text", rest: true } as const;

/** Small commands that do exactly what a test needs. `runs` records each run, and `hold` delays the next ones. */
export function samples() {
  const runs = [];
  let held = Promise.resolve();
  const declare = (name, options, answer, more = {}) =>
    command({
      name,
      description: `A sample called ${name}`,
      options,
      visibility: "public",
      ...more,
      async run(context, args) {
        runs.push({ name, args, user: context.user, place: context.place });
        if (name === "slow") await held;
        return answer(args, context);
      },
    });
  const echo = { command: "echo", args: {} };
  const strict = { command: "strict", args: {} };
  const step = { kind: "button", label: "Next", replaces: true, call: { command: "board", args: { text: "second" } } };
  const fields = [{ option: "text", label: "Your text", placeholder: "<>p & q" }];
  const controls = [
    { kind: "button", label: "Mine", call: { command: "echo", args: { text: "pressed" } } },
    {
      kind: "button",
      label: "Anyone's",
      shared: true,
      replaces: true,
      call: { command: "echo", args: { text: "shared" } },
    },
    { kind: "menu", label: "Choose", option: "text", choices: [{ label: "<>p", value: "<>p & q" }], call: echo },
    { kind: "form", label: "Write", title: "A title that is too long for Slack", fields, call: echo },
  ];
  const commands = [
    declare("echo", { text }, (args) => ({ text: [["You said ", { code: args.text ?? "nothing" }]] })),
    declare("slow", {}, () => ({ text: ["At last"] })),
    declare("draw", { private: { type: "flag", description: "For you alone" } }, () => ({
      text: ["Drawn"],
      pictures: [PICTURE],
    })),
    declare("secret", {}, () => ({ text: ["The secret"], pictures: [PICTURE], private: true })),
    declare("fail", {}, () => {
      throw new InputError("That is wrong. Try another.", "p ->\n    ^");
    }),
    declare("sets", {}, () => ({
      text: ["Which?"],
      controls: [3, 12].map((length) => ({
        ...{ kind: "menu", label: `Of ${length}`, option: "text", multiple: true, call: echo },
        choices: Array.from({ length }, (_, i) => ({ label: `World ${i}`, value: `w${i}` })),
      })),
    })),
    declare("strict", { text }, (args) => {
      if (args.text === undefined) return { text: ["Try"], controls: [{ ...controls[3], call: strict }] };
      if (args.text === "wrong") throw new InputError("That is wrong.", "p -> & q\n     ^");
      return { text: [`Took ${args.text}`], correction: args.text === "unclear" ? ["Say it again."] : undefined };
    }),
    declare("panel", {}, () => ({ text: ["A panel"], controls })),
    declare(
      "board",
      { text },
      (args) => ({
        text: [`The ${args.text ?? "first"} board`],
        continues: args.text !== undefined,
        pictures: [PICTURE],
        controls: [step, { ...step, label: "Fail", call: { command: "fail", args: {} } }],
      }),
      { visibility: "private" },
    ),
    declare("group read", { file: { type: "file", description: "A file", required: true } }, ({ file }) => ({
      text: [`${file.name} says ${Buffer.from(file.data)}`],
    })),
    declare("group who", { student: { type: "user", description: "A student" } }, ({ student }) => ({
      text: [`It is ${student}`],
    })),
    declare("huge", {}, () => ({
      text: [
        { code: "p & ".repeat(2000) },
        "The verdict",
        ...Array.from({ length: 900 }, (_, i) => `Line ${i} *of* <many>`),
      ],
      pictures: Array.from({ length: 12 }, (_, i) => ({ ...PICTURE, name: `${i}.png`, alt: "Long. ".repeat(300) })),
      controls: Array.from({ length: 30 }, (_, i) => ({
        kind: "button",
        label: `${i} ${"💥".repeat(60)}`,
        call: echo,
      })),
    })),
  ];
  function hold() {
    let release: () => void;
    held = new Promise((resolve) => {
      release = resolve;
    });
    return release;
  }
  return { commands, runs, hold };
}
