import { readFileSync } from "node:fs";
import { Ajv2020 } from "ajv/dist/2020.js";
import { needs, sharedFile } from "../../../support/needs.js";

const path = sharedFile("discord/openapi.json");

/** Throws unless Discord's own description of its API allows the request. Undefined if the description is not here. */
export const validateRequest = needs("Discord's OpenAPI description", path) ? validator(path) : undefined;

function validator(file) {
  const description = JSON.parse(readFileSync(file, "utf8"));
  const ajv = new Ajv2020({ strict: false, validateFormats: false, validateSchema: false, code: { optimize: false } });
  ajv.addSchema(description, "discord");
  const routes = Object.keys(description.paths).map((route) => ({
    route,
    pattern: new RegExp(`^${route.replace(/\{\w+\}/g, "[^/@]+")}$`),
  }));
  return (method, requested, body) => {
    const verb = method.toLowerCase();
    const route = routes.find(({ pattern }) => pattern.test(requested))?.route;
    const operation = description.paths[route]?.[verb];
    if (!operation) throw new Error("Discord has no such route.");
    if (!operation.requestBody) return;
    const steps = ["paths", route, verb, "requestBody", "content", "application/json", "schema"];
    const pointer = steps.map((step) => encodeURIComponent(step.replaceAll("/", "~1"))).join("/");
    const validate = ajv.getSchema(`discord#/${pointer}`);
    if (!validate(body)) throw new Error(ajv.errorsText(validate.errors));
  };
}
