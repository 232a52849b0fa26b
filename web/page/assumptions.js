// Frame conditions and premises: the menu of conditions, reading the premises, and listing them.

import { Refusal, ask } from "./api.js";
import { button, byId, cause, html } from "./dom.js";
import { form, listed } from "./question.js";
import * as typeset from "./typeset.js";

/** @typedef {import("./api.js").Fields} Fields */

const PROPERTIES = ["reflexive", "serial", "symmetric", "transitive", "euclidean"];
const SYSTEMS = ["t", "d", "b", "k4", "k5", "k45", "kb", "kb5", "kd4", "kd5", "kd45", "kdb", "s4", "s5"];
/** The fields that hold further formulas, and what one of those is called. */
const PREMISES = { global: "global premise", assume: "assumption", given: "given formula" };

const whose = html("select", { "aria-label": "Whose frame" });

/**
 * Lets the menu of conditions speak of these agents.
 * @param {string[]} agents
 */
export function offerAgents(agents) {
  const chosen = whose.value;
  const own = agents.map((agent) => html("option", { value: `${agent}:` }, agent || "□ and ◇"));
  whose.replaceChildren(html("option", { value: "" }, "everyone"), ...own);
  whose.value = chosen;
  if (whose.selectedIndex < 0) whose.selectedIndex = 0;
  whose.hidden = !agents.some(Boolean);
  if (whose.hidden) whose.selectedIndex = 0;
}

export function start() {
  const box = /** @type {HTMLTextAreaElement} */ (form.elements.namedItem("frames"));
  const condition = html("select", { "aria-label": "Frame condition" },
    html("optgroup", { label: "Properties" }, ...PROPERTIES.map((name) => html("option", {}, name))),
    html("optgroup", { label: "Systems" }, ...SYSTEMS.map((name) => html("option", { value: name }, name.toUpperCase()))));
  const add = () => {
    box.value = `${box.value.trim()}\n${whose.value}${condition.value}`.trim();
    if (byId("answer", HTMLElement).querySelector(".card")) form.requestSubmit();
  };
  offerAgents([]);
  byId("conditions", HTMLElement).append(whose, condition, button("Add", add, { "aria-label": "Add the condition" }));
}

/**
 * The fields with each premise in the canonical syntax, which every logic reads. A mistake in a
 * premise is reported with that premise, since its line and column would point into the formula.
 * @param {Fields} fields
 * @param {AbortSignal} signal
 */
export async function read(fields, signal) {
  const understood = { ...fields };
  for (const [name, kind] of Object.entries(PREMISES).filter(([name]) => name in fields)) {
    const formulas = [];
    for (const formula of listed(fields[name])) {
      try {
        formulas.push((await ask("parse", { formula, logic: fields.logic }, signal)).formula);
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
        throw new Error(`In the ${kind} \`${formula.replaceAll("`", "'")}\`: ${cause(error)}`, { cause: error });
      }
    }
    understood[name] = formulas;
  }
  return understood;
}

/**
 * What an answer rests on, as it was understood.
 * @param {Fields} understood
 */
export function summary({ frames, global, assume }) {
  /** @type {[string, Node[]][]} */
  const kinds = [
    ["Frames", listed(frames).map((list) => html("code", {}, list))],
    ["Everywhere", listed(global).map(typeset.formula)],
    ["Assumed", listed(assume).map(typeset.formula)],
  ];
  const rows = kinds.filter(([, items]) => items.length).flatMap(([title, items]) =>
    [html("dt", {}, title), ...items.map((item) => html("dd", {}, item))]);
  return rows.length > 0 && html("dl", { class: "assumed" }, ...rows);
}
