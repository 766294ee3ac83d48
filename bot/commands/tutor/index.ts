import { derive } from "./derive.js";
import { steps } from "./steps.js";

export { showSteps } from "./steps.js";

export const commands = [derive, steps];
