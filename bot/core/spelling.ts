export { nearest } from "../../prover/notation/nearest.js";
