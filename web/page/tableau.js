// A tableau, as trees whose branches fold, whole or one step at a time.

import { ask } from "./api.js";
import { html, message } from "./dom.js";
import { exports } from "./exports.js";
import { WHOLE, isSigned, ruleOf, stepper } from "./steps.js";
import * as typeset from "./typeset.js";

/** @typedef {import("./api.js").Segment} Segment */
/** @typedef {import("./steps.js").View} View */

/** How many splits deep the branches start unfolded. */
const UNFOLDED = 3;

/**
 * Sets a structure such as `w0:1:□p` or `w0R⁺w1`.
 * @param {string} text
 */
function structure(text) {
  const [, world = "", support, formula] = /^(w\d+):(\d):(.*)$/su.exec(text) ?? [];
  if (formula) return html("span", {}, typeset.world(world), typeset.symbols(`:${support}:`), typeset.formula(formula));
  const parts = text.split(/(w\d+)/).map((part, at) => (at % 2 ? typeset.world(part) : typeset.symbols(part)));
  return html("span", {}, ...parts);
}

/** @param {import("./api.js").Constraint} constraint */
function bound({ sign, right }) {
  return html("span", {}, typeset.symbols(` ${sign} `), structure(right));
}

/**
 * Sets a line of a classical tableau, such as `T □p (w0)` or `w0 R[ann] w1`.
 * @param {string} text
 */
function signed(text) {
  const [, sign, formula, world] = /^([TF]) (.*?)(?: \((w\d+)\))?$/su.exec(text) ?? [];
  if (!formula) return structure(text);
  const place = world ? [typeset.symbols(" ("), typeset.world(world), typeset.symbols(")")] : [];
  return html("span", {}, html("b", {}, `${sign} `), typeset.formula(formula), ...place);
}

/** @param {Segment} segment */
function ending(segment) {
  const { end, cycle = [] } = segment;
  const [first] = cycle;
  if (!first) {
    const verdict = end === "open" ? "invalid" : "unknown";
    return html("p", { class: "ending", "data-verdict": verdict }, end === "open" ? "open" : "not needed");
  }
  const lines = cycle.flatMap(({ line }) => line ?? []);
  if (isSigned(segment)) lines.sort((a, b) => a - b);
  const chain = isSigned(segment) ? [] : [structure(first.left), ...cycle.map(bound)];
  return html("p", { class: "ending", "data-verdict": "valid" }, "× ", ...chain,
    html("span", { class: "quiet" }, ` (${lines.join(", ")})`));
}

/**
 * @param {import("./api.js").Line} line
 * @param {View} view
 */
function row(line, view) {
  const says = line.signed ? [signed(line.signed.text)] : [structure(line.left), bound(line)];
  return [
    html("span", { class: "number quiet" }, `${line.number}.`),
    html("span", { class: view.emphasis(line) }, ...says),
    html("span", { class: "quiet" }, line.rule !== "start" && `${ruleOf(line)} ${[...new Set(line.from)].join(", ")}`),
  ];
}

/**
 * A segment and all below it that is in view. A folded branch is built when it is first opened.
 * @param {Segment[]} segments
 * @param {number} index
 * @param {number} depth
 * @param {View} view
 * @returns {HTMLElement}
 */
function branch(segments, index, depth, view) {
  const segment = segments[index] ?? { lines: [], end: "skipped" };
  const lines = html("div", { class: "lines" }, ...segment.lines.filter(view.shows).flatMap((line) => row(line, view)));
  if (!view.shows(segment)) return html("div", { class: "branch" }, lines);
  const forks = segment.branches?.map((below) => {
    const summary = html("summary", {}, `from line ${segments[below]?.lines[0]?.number ?? "…"}`);
    const fold = html("details", { open: depth < UNFOLDED || view !== WHOLE }, summary);
    const build = () => fold.open && fold.childElementCount === 1 && fold.append(branch(segments, below, depth + 1, view));
    fold.addEventListener("toggle", build);
    build();
    return fold;
  });
  const rest = forks ? html("div", { class: "fork" }, ...forks) : ending(segment);
  if (!forks) rest.classList.toggle("added", view.emphasis(segment) === "added");
  return html("div", { class: "branch" }, lines, rest);
}

/**
 * Sets the branches of a split below each other where they do not fit side by side.
 * @param {Element} trees
 */
function fit(trees) {
  const forks = [...trees.querySelectorAll(".fork")];
  for (const fork of forks) fork.classList.remove("stacked");
  // Outer splits come first, and settle how much room the inner ones have.
  for (const fork of forks) fork.classList.toggle("stacked", fork.scrollWidth > fork.clientWidth + 1);
}

/**
 * @param {import("./api.js").Tree} tree
 * @param {View} view
 */
function section({ support, closed, segments }, view) {
  const [first] = segments[0]?.lines ?? [];
  if (first && !view.shows(first)) return [];
  const name = first?.signed ? "Suppose that it is false" : support === "truth" ? "Truth" : "Falsity";
  const title = view === WHOLE ? `${name}: ${closed ? "every branch closes" : "a branch stays open"}` : name;
  return [html("h3", {}, title), html("div", { class: "tree" }, branch(segments, 0, 0, view))];
}

/**
 * @param {{label: string, formula: string}} premise
 * @param {boolean} isClassical Whether both negations are written as ¬, as on the lines.
 */
function cited({ label, formula }, isClassical) {
  const text = isClassical ? formula.replaceAll("~", "!") : formula;
  return html("p", { class: "cited" }, html("span", { class: "quiet" }, `${label}: `), typeset.formula(text));
}

/**
 * A panel that fetches the tableau when it is first open.
 * @param {import("./api.js").Fields} fields
 * @param {boolean} open
 * @param {import("./run.js").Run} run
 */
export function tableau(fields, open, run) {
  const full = html("input", { type: "checkbox", change: () => fill() });
  const request = () => ({ ...fields, full: full.checked });
  const steps = html("div", { class: "steps" });
  const trees = html("div", {}, html("p", { class: "working" }, "Searching…"));
  const tray = html("div", { class: "tray", hidden: true },
    exports("tableau", ["text", "json", "latex", "svg"], "tableau", request, run),
    html("label", { class: "tick" }, full, "Keep the lines that no closure uses"));
  const panel = html("details", { class: "card tableau", open }, html("summary", { class: "title" }, "Tableau"), steps, trees, tray);
  const fill = async () => {
    try {
      /** @type {{trees?: import("./api.js").Tree[], premises?: {label: string, formula: string}[], reason?: string, note?: string}} */
      const found = await run.track((signal) => ask("tableau", request(), signal));
      const all = found.trees ?? [];
      if (found.reason || all.length === 0) throw new Error(found.reason ?? found.note);
      const isClassical = all.some(({ segments }) => segments.some(isSigned));
      const premises = (found.premises ?? []).map((premise) => cited(premise, isClassical));
      const show = (/** @type {View} */ view) => {
        trees.replaceChildren(...premises, ...all.flatMap((tree) => section(tree, view)));
        fit(trees);
        trees.querySelector(".added")?.scrollIntoView({ block: "nearest", inline: "nearest" });
      };
      steps.replaceChildren(...stepper(all, show));
      tray.hidden = false;
      show(WHOLE);
    } catch (error) {
      steps.replaceChildren();
      trees.replaceChildren(html("p", { class: "quiet" }, typeset.prose(`There is no tableau to show: ${message(error)}`)));
    }
  };
  // An element that starts open fires this too.
  panel.addEventListener("toggle", fill, { once: true });
  trees.addEventListener("toggle", () => fit(trees), { capture: true });
  addEventListener("resize", () => fit(trees), { signal: run.over });
  return panel;
}
