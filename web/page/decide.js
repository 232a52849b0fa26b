// The answer to Prove, Satisfy and Frame: the verdict, the other logics' verdicts, and the evidence.

import { Refusal, ask } from "./api.js";
import { card, html, message } from "./dom.js";
import { editor } from "./editor.js";
import { exports } from "./exports.js";
import { link } from "./question.js";
import { tableau } from "./tableau.js";
import * as typeset from "./typeset.js";

/** @typedef {import("./api.js").Fields} Fields */
/** @typedef {import("./main.js").Run} Run */

/** @type {[string, Record<string, string>][]} */
const LOGICS = [
  ["KG²±", {}],
  ["truth only", { support: "truth" }],
  ["falsity only", { support: "falsity" }],
  ["all frames", { branching: "any" }],
  ["crisp R⁺", { crisp: "plus" }],
  ["crisp R⁻", { crisp: "minus" }],
  ["both crisp", { crisp: "both" }],
  ["R⁺ = R⁻", { mono: "on" }],
  ["KG²", { logic: "kg2" }],
  ["KbiG", { logic: "kbig" }],
  ["crisp KbiG", { logic: "kbig", crisp: "both" }],
  ["classical K", { logic: "k" }],
];
const PLAIN = { logic: "kg2pm", crisp: "none", mono: false, support: "both", branching: "finite" };
/** The seconds for each of the other logics. */
const GLANCE = 2;

/** @type {Record<string, string>} */
const MEANINGS = {
  valid: "No model has a world at which it fails.",
  unsatisfiable: "No model has a world at which it holds.",
};

/**
 * @param {string} asked
 * @param {import("./api.js").Answer} answer
 */
function meaning(asked, { verdict, world, value, fails, reason }) {
  if (reason) return html("p", {}, typeset.prose(`No verdict: ${reason}.`));
  if (asked === "frame" && verdict === "valid") return html("p", {}, "No valuation on this frame makes it fail.");
  if (!world || !value) return html("p", {}, MEANINGS[verdict]);
  const failure = fails?.length ? `, so it fails on ${fails.join(" and on ")}.` : ".";
  return html("p", {}, "At ", typeset.world(world), " its value is ", typeset.value(value), failure);
}

/**
 * The list of logics, which fills in one by one so that a hard formula takes only one slot.
 * @param {string} asked
 * @param {Fields} fields
 * @param {string} verdict
 * @param {Run} run
 */
function comparison(asked, fields, verdict, run) {
  const rows = LOGICS.map(([name, settings]) => {
    /** @type {Fields} */
    const logic = { ...PLAIN, ...settings, mono: "mono" in settings };
    const chosen = Object.keys(PLAIN).every((option) => logic[option] === fields[option]);
    const href = link({ ask: asked, formula: String(fields.formula), ...settings });
    const word = html("span", { class: "word" }, "…");
    const row = html("a", { href, "aria-current": chosen && "true" }, html("span", {}, name), word);
    return { logic, chosen, row, word };
  });
  run.track(async (signal) => {
    for (const { logic, chosen, row, word } of rows) {
      try {
        const request = { ...fields, ...logic, no_model: true, timeout: GLANCE };
        row.dataset.verdict = word.textContent = chosen ? verdict : (await ask(asked, request, signal)).verdict;
      } catch (error) {
        word.textContent = error instanceof Refusal && error.place ? "has no ¬" : "not decided";
        row.title = message(error);
      }
    }
  });
  return html("ul", { class: "logics", "aria-label": "The verdict in each logic" },
    ...rows.map(({ row }) => html("li", {}, row)));
}

/**
 * @param {string} asked
 * @param {Fields} fields
 * @param {Run} run
 */
export async function decide(asked, fields, run) {
  /** @type {import("./api.js").Answer} */
  const answer = await run.track((signal) => ask(asked, fields, signal));
  const { verdict, model, note } = answer;
  const onFrame = asked === "frame";
  const formats = ["text", "json", "latex", "svg", ...(onFrame ? [] : ["certificate"])];
  const summary = html("div", { class: "summary" },
    html("h2", { class: "word", "data-verdict": verdict }, verdict),
    html("p", { class: "quiet" }, onFrame ? "on this frame" : `in ${logicName(fields)}`),
    meaning(asked, answer),
    note && html("p", {}, typeset.prose(`Note: ${note}.`)),
    verdict !== "unknown" && exports("answer", formats, asked, () => fields, run));
  const others = !onFrame && comparison(asked, fields, verdict, run);
  run.panel.replaceChildren(html("section", { class: "card verdict", "aria-label": "Verdict" }, summary, others));
  run.announce(verdict);
  if (model) {
    const title = asked === "sat" ? "Model" : "Countermodel";
    run.panel.append(card(title, await editor(model, answer.world, fields, run)));
  }
  if (asked === "prove" && verdict !== "unknown") run.panel.append(tableau(fields, verdict === "valid", run));
}

/** @param {Fields} fields */
function logicName({ logic, crisp, mono, support, branching }) {
  const name = { kg2: "KG²", kbig: "KbiG", k: "classical K" }[String(logic)] ?? "KG²±";
  const remarks = [
    { both: "crisp", plus: "crisp R⁺", minus: "crisp R⁻" }[String(crisp)],
    mono && "R⁺ = R⁻",
    support !== "both" && `${support} only`,
    branching === "any" && "all frames",
  ];
  return [name, ...remarks.filter(Boolean)].join(", ");
}
