export { openFor } from "../access.js";
