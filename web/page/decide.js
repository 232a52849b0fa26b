// The answer to Prove, Satisfy and Frame: the verdict, the other logics' verdicts, and the evidence.

import { Refusal, ask } from "./api.js";
import { furtherWarnings } from "./composer.js";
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
  valid: "has a world at which it fails.",
  unsatisfiable: "has a world at which it holds.",
};
/** A box or a diamond in the canonical syntax, and not the `<` of an arrow. */
const MODALITY = /\[|<[^\s-]*>/;

/**
 * Whether the verdict might change if a world could have infinitely many successors. A model that
 * was found stays one, and in K each inf and sup is reached anyway.
 * @param {Fields} fields
 * @param {import("./api.js").Answer} answer
 */
function restsOnBranching({ logic, branching }, { verdict, formula = "" }) {
  return verdict in MEANINGS && branching === "finite" && logic !== "k" && MODALITY.test(formula);
}

/**
 * @param {string} asked
 * @param {import("./api.js").Answer} answer
 * @param {boolean} finite Whether the verdict rests on finite branching.
 */
function meaning(asked, { verdict, world, value, fails, reason }, finite) {
  if (reason) return html("p", {}, typeset.prose(`No verdict: ${reason}.`));
  if (asked === "frame" && verdict === "valid") return html("p", {}, "No valuation on this frame makes it fail.");
  if (finite) return html("p", {}, `No finitely branching model ${MEANINGS[verdict]} For all frames, set Branching to “any”.`);
  if (verdict in MEANINGS) return html("p", {}, `No model ${MEANINGS[verdict]}`);
  if (!world || !value) return null;
  const failure = fails?.length ? `, so it fails on ${fails.join(" and on ")}.` : ".";
  return html("p", {}, "At ", typeset.world(world), " its value is ", typeset.value(value), failure);
}

/**
 * The list of logics, which fills in one by one so that a hard formula takes only one slot.
 * @param {string} asked
 * @param {Fields} fields
 * @param {import("./api.js").Answer} answer
 * @param {Run} run
 */
function comparison(asked, fields, { verdict, formula = "" }, run) {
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
        const refusal = logic.logic === "kbig" && fields.logic !== "k" ? "has no ¬" : "not read";
        word.textContent = error instanceof Refusal && error.place ? refusal : "not decided";
        row.title = message(error);
      }
    }
  });
  const list = html("ul", { class: "logics", "aria-label": "The verdict in each logic" },
    ...rows.map(({ row }) => html("li", {}, row)));
  const caption = "Frames are finitely branching, except under “all frames”.";
  return html("div", { class: "others" }, list, MODALITY.test(formula) && html("p", { class: "quiet" }, caption));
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
  const finite = !onFrame && restsOnBranching(fields, answer);
  const formats = ["text", "json", "latex", "svg", ...(onFrame ? [] : ["certificate"])];
  const summary = html("div", { class: "summary" },
    html("h2", { class: "word", "data-verdict": verdict }, verdict),
    html("p", { class: "quiet" }, onFrame ? "on this frame" : `in ${logicName(fields, finite)}`),
    meaning(asked, answer, finite),
    ...furtherWarnings(answer.warnings),
    note && html("p", {}, typeset.prose(`Note: ${note}.`)),
    verdict !== "unknown" && exports("answer", formats, asked, () => fields, run));
  const others = !onFrame && comparison(asked, fields, answer, run);
  run.panel.replaceChildren(html("section", { class: "card verdict", "aria-label": "Verdict" }, summary, others));
  run.announce(verdict);
  if (model) {
    const title = asked === "sat" ? "Model" : "Countermodel";
    // The editor also asks outside this logic, where only the canonical syntax is sure to be read.
    const understood = { ...fields, formula: answer.formula };
    run.panel.append(card(title, await editor(model, answer.world, understood, run)));
  }
  if (asked === "prove" && verdict !== "unknown") run.panel.append(tableau(fields, verdict === "valid", run));
}

/**
 * @param {Fields} fields
 * @param {boolean} finite Whether the verdict rests on finite branching.
 */
function logicName({ logic, crisp, mono, support, branching }, finite) {
  const name = { kg2: "KG²", kbig: "KbiG", k: "classical K" }[String(logic)] ?? "KG²±";
  const remarks = [
    { both: "crisp", plus: "crisp R⁺", minus: "crisp R⁻" }[String(crisp)],
    mono && "R⁺ = R⁻",
    support !== "both" && `${support} only`,
    branching === "any" && "all frames",
    finite && "finitely branching",
  ];
  return [name, ...remarks.filter(Boolean)].join(", ");
}
