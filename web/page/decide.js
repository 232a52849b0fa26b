// The answer to Prove, Satisfy and Frame: the verdict, the other logics' verdicts, and the evidence.

import { askVerdict } from "./api.js";
import { card, html } from "./dom.js";
import { answerLayout, editor } from "./editor.js";
import { exports } from "./exports.js";
import { glance } from "./glance.js";
import { ASSUMPTIONS, LOGIC, only } from "./question.js";
import { tableau } from "./tableau.js";
import * as typeset from "./typeset.js";
import { UNIVERSAL, agentsOf, restsOnBranching, summary } from "./verdict.js";
import { grounds, whyCard } from "./why.js";

/** @typedef {import("./api.js").Fields} Fields */

/** @param {Fields} fields */
function isNarrowed(fields) {
  return ASSUMPTIONS.some((name) => name in fields);
}

/**
 * @param {string} asked
 * @param {import("./api.js").Answer} answer
 * @param {Fields} understood
 */
function meaning(asked, { verdict, world, value, fails = [] }, understood) {
  const such = isNarrowed(understood) ? "such " : "";
  if (asked === "frame" && verdict === "valid") return html("p", {}, `No ${such}valuation on this frame makes it fail.`);
  if (restsOnBranching(understood, verdict)) {
    return html("p", {}, `No ${such}finitely branching model ${UNIVERSAL[verdict]} For all frames, set Branching to “any”.`);
  }
  if (verdict in UNIVERSAL) return html("p", {}, `No ${such}model ${UNIVERSAL[verdict]}`);
  if (!world || !value) return null;
  const notation = typeset.notationOf(understood);
  const verb = notation === "classical" ? " it is " : " its value is ";
  const failure = notation === "pairs" && fails.length ? `, so it fails on ${fails.join(" and on ")}.` : ".";
  return html("p", {}, "At ", typeset.world(world), verb, typeset.value(value, notation), failure);
}

/**
 * @param {string} asked
 * @param {Fields} fields
 * @param {Fields} premises The same, with the premises in the canonical syntax.
 * @param {import("./run.js").Run} run
 */
export async function decide(asked, fields, premises, run) {
  /** @type {import("./api.js").Answer} */
  const answer = await run.track((signal) => askVerdict(asked, fields, signal));
  const { verdict, model } = answer;
  const understood = { ...premises, formula: answer.formula };
  const onFrame = asked === "frame";
  const formats = ["text", "json", "latex", "svg", ...(onFrame ? [] : ["certificate"])];
  const downloads = exports("answer", formats, asked, () => ({ ...fields, positions: answerLayout() }), run);
  const others = onFrame ? [] : glance(asked, fields, verdict, agentsOf(understood).length > 0, run);
  run.panel.replaceChildren(html("section", { class: "card verdict", "aria-label": "Verdict" },
    summary(answer, understood, meaning(asked, answer, understood), downloads), ...others));
  run.announce(verdict);
  if (!onFrame && verdict in UNIVERSAL && isNarrowed(fields)) {
    run.panel.append(whyCard(asked, fields, run, ({ why }) => (why ? grounds(why, { ...fields, ask: asked }) : [])));
  }
  if (model) {
    const title = asked === "sat" ? "Model" : "Countermodel";
    run.panel.append(card(title, await editor(model, answer.world, understood, run)));
  }
  if (asked === "prove" && verdict !== "unknown") {
    const question = only(fields, "formula", "timeout", "memory", ...LOGIC, ...ASSUMPTIONS);
    run.panel.append(tableau(question, verdict === "valid", run));
  }
}
