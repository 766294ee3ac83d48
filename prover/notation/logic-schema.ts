import { z } from "zod";
import { isLogic, type Logic } from "../logics/logics.js";

/** A logic's name as it is stored: listed or defined, and spelt exactly. */
export const LOGIC_NAME = z.custom<Logic>(isLogic, "This is not the name of a logic");
