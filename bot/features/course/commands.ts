import type { Command } from "../../core/command.js";
import { authoringCommands } from "./instructor/authoring.js";
import { extend } from "./instructor/extend.js";
import { lineupCommands } from "./instructor/lineup.js";
import { markingCommands } from "./instructor/marking.js";
import { peopleCommands } from "./instructor/people.js";
import { planCommands } from "./instructor/plan.js";
import { selfTest } from "./instructor/selftest.js";
import { settingCommands } from "./instructor/setup.js";
import { status } from "./instructor/status.js";
import { term } from "./instructor/term.js";
import { worksheetCommands } from "./instructor/worksheets.js";
import { allow } from "./marks/allow.js";
import { marksCommands } from "./marks/commands.js";
import { stats } from "./marks/stats.js";
import { quizCommands } from "./quiz/commands.js";
import { answer } from "./student/answer.js";
import { exercise } from "./student/exercise.js";
import { hint } from "./student/hint.js";
import { leaderboard } from "./student/leaderboard.js";
import { practice } from "./student/practice.js";
import { progress } from "./student/progress.js";
import { appealCommands } from "./student/written/appeal.js";
import { handin } from "./student/written/handin.js";

export const commands: readonly Command[] = [
  ...[exercise, answer, handin, hint, practice, progress, leaderboard, ...appealCommands],
  ...[...settingCommands, status, selfTest, ...lineupCommands, ...authoringCommands, ...peopleCommands, extend, stats],
  ...[...markingCommands, ...worksheetCommands, term],
  ...planCommands,
  ...marksCommands,
  allow,
  ...quizCommands,
];
