import { command } from "../../core/command.js";
import { runTutor, tutorOptions } from "../tutor/play.js";
import { deriveTutor } from "./tutor.js";

const derive = command({
  name: "derive",
  description: "Build a derivation yourself, step by step, with hints",
  examples: ["/derive [](p|q) -> <>p | []q", "/derive logic:IK (<>p -> []q) -> [](p -> q)"],
  visibility: "private",
  inCourse: true,
  options: {
    formula: { type: "text", description: "A formula or sequent to start on. Leave it out to go on", rest: true },
    ...tutorOptions(deriveTutor),
  },
  run: (context, args) => runTutor(context, deriveTutor, args),
});

export const commands = [derive];
