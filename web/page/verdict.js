// The head of an answer: its verdict, the logic and the premises that it rests on, and its notes.

import * as assumptions from "./assumptions.js";
import { furtherWarnings } from "./composer.js";
import { html } from "./dom.js";
import { listed } from "./question.js";
import * as typeset from "./typeset.js";

/** @typedef {import("./api.js").Fields} Fields */
/** @typedef {import("./api.js").Answer} Answer */

/** The verdicts that no model shows, and what they say of every model. @type {Record<string, string>} */
export const UNIVERSAL = {
  valid: "has a world at which it fails.",
  unsatisfiable: "has a world at which it holds.",
};

/**
 * The agents of the formula and the premises.
 * @param {Fields} understood
 */
export function agentsOf({ formula = "", global, assume }) {
  return typeset.agentsIn([formula, ...listed(global), ...listed(assume)].join(" "));
}

/**
 * Whether the verdict might change if a world could have infinitely many successors. A model that
 * was found stays one, and in K each inf and sup is reached anyway.
 * @param {Fields} understood
 * @param {string} verdict
 */
export function restsOnBranching(understood, verdict) {
  const { logic, branching } = understood;
  const isUniversal = verdict in UNIVERSAL || verdict === "bounded";
  return isUniversal && branching === "finite" && logic !== "k" && agentsOf(understood).length > 0;
}

/**
 * @param {Fields} understood
 * @param {string} verdict
 */
function logicName(understood, verdict) {
  const { logic, crisp, mono, support, branching, frames } = understood;
  const classical = frames ? "classical modal logic" : "classical K";
  const name = { kg2: "KG²", kbig: "KbiG", k: classical }[String(logic)] ?? "KG²±";
  const remarks = [
    { both: "crisp", plus: "crisp R⁺", minus: "crisp R⁻" }[String(crisp)],
    mono && "R⁺ = R⁻",
    support !== "both" && `${support} only`,
    branching === "any" && "all frames",
    restsOnBranching(understood, verdict) && "finitely branching",
  ];
  return [name, ...remarks.filter(Boolean)].join(", ");
}

/**
 * @param {Answer} answer
 * @param {Fields} understood The question, with its formulas in the canonical syntax.
 * @param {import("./dom.js").Child} meaning What the verdict says, if there is one.
 * @param {import("./dom.js").Child} downloads
 */
export function summary({ verdict, reason, warnings, note }, understood, meaning, downloads) {
  const onFrame = "model" in understood || "edges" in understood;
  return html("div", { class: "summary" },
    html("h2", { class: "word", "data-verdict": verdict }, verdict),
    html("p", { class: "quiet" }, onFrame ? "on this frame" : `in ${logicName(understood, verdict)}`),
    assumptions.summary(understood),
    reason ? html("p", {}, typeset.prose(`No verdict: ${reason}.`)) : meaning,
    ...furtherWarnings(warnings),
    note && html("p", {}, typeset.prose(`Note: ${note}.`)),
    verdict !== "unknown" && downloads);
}
