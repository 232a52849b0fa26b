// The answer to Bounds: the range of each support on a scale, and the evidence for each end.

import { askVerdict } from "./api.js";
import { card, html, svg } from "./dom.js";
import { exports } from "./exports.js";
import { ASSUMPTIONS, LOGIC, link, only } from "./question.js";
import * as typeset from "./typeset.js";
import { summary } from "./verdict.js";
import { grounds, whyCard } from "./why.js";

/** @typedef {import("./api.js").Fields} Fields */
/** @typedef {import("./api.js").Why} Why */
/** @typedef {{low: string, low_reached: boolean, high: string, high_reached: boolean, why_low?: Why, why_high?: Why}} Range */
/** @typedef {import("./api.js").Answer & {support: string, end: string, question: string, formula: string}} Evidence */
/** @typedef {import("./api.js").Answer & {truth?: Range, falsity?: Range, evidence?: Evidence[]}} Bounds */

/** Where the scale from 0 to 1 lies in its picture. */
const LEFT = 20;
const LENGTH = 360;
const LEVEL = 12;

/**
 * @param {string} support
 * @param {Range} range
 */
function scale(support, { low, low_reached, high, high_reached }) {
  const place = (/** @type {string} */ degree) => LEFT + LENGTH * typeset.approximately(degree);
  const dot = (/** @type {string} */ degree, /** @type {boolean} */ reached) =>
    svg("circle", { class: reached && "reached", cx: place(degree), cy: LEVEL, r: 6 });
  const label = (/** @type {string} */ degree) => svg("text", { x: place(degree), y: LEVEL + 24, "text-anchor": "middle" }, degree);
  const interval = low === high ? `is ${low}` : `lies in ${low_reached ? "[" : "("}${low}, ${high}${high_reached ? "]" : ")"}`;
  return html("div", { class: "range" }, html("p", {}, `Its ${support} ${interval}.`),
    svg("svg", { viewBox: `0 0 ${2 * LEFT + LENGTH} 42`, "aria-hidden": "true" },
      svg("path", { class: "axis", d: `M${LEFT},${LEVEL}h${LENGTH}` }),
      svg("path", { class: "span", d: `M${place(low)},${LEVEL}H${place(high)}` }),
      dot(low, low_reached), dot(high, high_reached), ...[...new Set(["0", low, high, "1"])].map(label)));
}

/**
 * Links to the model that reaches or nears an end, and to the question that shows that nothing passes it.
 * @param {Fields} fields
 * @param {Evidence} evidence
 */
function item(fields, { support, end, question, formula, verdict, world, value, model }) {
  const inModel = { ...only(fields, "formula", ...LOGIC, "frames", "global"), model: JSON.stringify(model), world };
  const reached = value && html("p", {}, html("a", { href: link({ ask: "eval", ...inModel }), class: "next" }, "A model"),
    " gives it the value ", typeset.value(value, typeset.notationOf(fields)), ".");
  const proof = html("a", { href: link({ ask: question, ...fields, formula }), class: "next" }, verdict);
  return html("li", {}, html("strong", {}, `${end === "low" ? "Least" : "Greatest"} ${support}`), reached,
    html("p", {}, `Nothing is ${end === "low" ? "lower" : "higher"}, as `, typeset.formula(formula), " is ", proof, "."));
}

/**
 * What each end rests on, or the premises that clash.
 * @param {Fields} fields
 * @param {Bounds} answer
 */
function reasons(fields, { why, truth, falsity, evidence = [] }) {
  if (why) return grounds(why, { ...fields, ask: "bounds" });
  const ends = evidence.flatMap(({ support, end, question, formula }) => {
    const range = support === "truth" ? truth : falsity;
    const own = end === "low" ? range?.why_low : range?.why_high;
    return own ? [html("h3", {}, `${end === "low" ? "Least" : "Greatest"} ${support}`), ...grounds(own, { ...fields, ask: question, formula })] : [];
  });
  return ends.length ? ends : [html("p", {}, "Each range is all of [0, 1], which rests on nothing.")];
}

/**
 * @param {Fields} fields
 * @param {import("./run.js").Run} run
 * @param {Fields} premises The same, with the premises in the canonical syntax.
 */
export async function bounds(fields, run, premises) {
  /** @type {Bounds} */
  const answer = await run.track((signal) => askVerdict("bounds", fields, signal));
  const { verdict, formula, truth, falsity, evidence = [] } = answer;
  const meaning = verdict === "bounded" ? "A full dot is reached at some world. An empty one is only approached."
    : "The premises leave no world.";
  const head = summary(answer, { ...premises, formula }, html("p", {}, meaning), exports("answer", ["text", "json"], "bounds", () => fields, run));
  const ranges = html("div", { class: "ranges" }, truth && scale("truth", truth), falsity && scale("falsity", falsity));
  const cards = [html("section", { class: "card verdict", "aria-label": "Verdict" }, head, ranges)];
  if (evidence.length) cards.push(card("Evidence", html("ul", { class: "evidence" }, ...evidence.map((piece) => item(fields, piece)))));
  if (verdict !== "unknown" && ASSUMPTIONS.some((name) => name in fields)) {
    cards.push(whyCard("bounds", fields, run, (/** @type {Bounds} */ reply) => reasons(fields, reply)));
  }
  return cards;
}
