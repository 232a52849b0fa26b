// The answers of the tabs that do not decide one formula.

import { ask, askText } from "./api.js";
import { bounds } from "./bounds.js";
import { furtherWarnings } from "./composer.js";
import { card, html } from "./dom.js";
import { MOST_WORLDS, editor } from "./editor.js";
import { exports } from "./exports.js";
import { link } from "./question.js";
import { table } from "./table.js";
import * as typeset from "./typeset.js";

/** @typedef {import("./api.js").Fields} Fields */
/** @typedef {import("./run.js").Run} Run */

/** What is asked of each translation, where that is not plain validity. */
/** @type {Record<string, Record<string, string>>} */
const SEQUELS = {
  nabla: { ask: "prove", support: "truth" },
  triangle: { ask: "prove", support: "falsity" },
  "valid-to-sat": { ask: "sat" },
};

/**
 * What the command line would print.
 * @param {string} title
 * @param {string} command
 * @param {Fields} fields
 * @param {Run} run
 */
async function printed(title, command, fields, run, formats = ["text", "json"]) {
  const text = await run.track((signal) => askText(command, { ...fields, format: "text" }, signal));
  // The warnings about a file's problems stay where they are, each before its answer.
  const [opening = ""] = (!("file" in fields) && /^(warning: .*\n)+/.exec(text)) || [];
  const warnings = opening.split("\n").filter(Boolean).map((line) => line.replace("warning: ", ""));
  const answer = html("pre", { tabindex: 0 }, text.slice(opening.length).trimEnd());
  return card(title, ...furtherWarnings(warnings), answer, exports("answer", formats, command, () => fields, run));
}

/** @type {Record<string, (fields: Fields, run: Run, understood: Fields) => Promise<Node[]>>} */
const TOOLS = {
  bounds,
  table,

  async eval(fields, run, understood) {
    const source = { ...fields, frames: undefined, global: undefined };
    /** @type {{model: import("./api.js").Model, world: string | null}} */
    const { model, world } = await run.track((signal) => ask("model/read", source, signal));
    const explain = "world" in fields;
    const formats = ["text", "json", ...(explain ? [] : ["csv"])];
    const values = await printed("Values in the model as given", "eval", { ...fields, explain }, run, formats);
    if (model.worlds.length > MOST_WORLDS) return [values];
    const { formula } = await ask("parse", { formula: fields.formula, logic: fields.logic }, run.over);
    return [card("Model", await editor(model, world ?? undefined, { ...understood, formula }, run)), values];
  },

  async translate(fields, run) {
    const { formula } = await run.track((signal) => ask("translate", fields, signal));
    const next = SEQUELS[String(fields.translation)] ?? { ask: "prove" };
    const href = link({ ...next, formula });
    return [card("Translation", html("p", {}, typeset.formula(formula)), html("pre", { tabindex: 0 }, formula),
      html("a", { href, class: "next" }, `Is it ${next.ask === "sat" ? "satisfiable" : "valid"}?`))];
  },

  correspond: async (fields, run) => [await printed("Frames", "correspond", fields, run)],
  define: async (fields, run) => [await printed("Definability", "define", fields, run)],
  check: async (fields, run) => [await printed("The certificate is accepted", "check", fields, run)],
  file: async ({ question, ...fields }, run) => [await printed("Answers", String(question), fields, run)],
};

/**
 * @param {string} asked
 * @param {Fields} fields
 * @param {Fields} understood The same, with the premises in the canonical syntax.
 * @param {Run} run
 */
export async function tool(asked, fields, understood, run) {
  run.panel.replaceChildren(...((await TOOLS[asked]?.(fields, run, understood)) ?? []));
  run.announce("The answer is ready.");
}
