// The paper's tableau, as trees whose branches fold.

import { ask } from "./api.js";
import { html, message } from "./dom.js";
import { exports } from "./exports.js";
import * as typeset from "./typeset.js";

/** @typedef {{left: string, sign: string, right: string}} Constraint */
/**
 * @typedef {object} Segment
 * @property {(Constraint & {number: number, rule: string, from: number[]})[]} lines
 * @property {"split" | "closed" | "open" | "skipped"} end
 * @property {number[]} [branches]
 * @property {(Constraint & {line: number | null})[]} [cycle]
 */
/** @typedef {{support: string, closed: boolean, segments: Segment[]}} Tree */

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

/** @param {Constraint} constraint */
function bound({ sign, right }) {
  return html("span", {}, typeset.symbols(` ${sign} `), structure(right));
}

/** @param {Segment} segment */
function ending({ end, cycle = [] }) {
  const [first] = cycle;
  if (!first) {
    const verdict = end === "open" ? "invalid" : "unknown";
    return html("p", { class: "ending", "data-verdict": verdict }, end === "open" ? "open" : "not needed");
  }
  const lines = cycle.flatMap(({ line }) => line ?? []).join(", ");
  return html("p", { class: "ending", "data-verdict": "valid" }, "× ", structure(first.left), ...cycle.map(bound),
    html("span", { class: "quiet" }, ` (${lines})`));
}

/**
 * A segment and all below it. A folded branch is built when it is first opened.
 * @param {Segment[]} segments
 * @param {number} index
 * @param {number} depth
 * @returns {HTMLElement}
 */
function branch(segments, index, depth) {
  const segment = segments[index] ?? { lines: [], end: "skipped" };
  const lines = segment.lines.flatMap((line) => [
    html("span", { class: "number quiet" }, `${line.number}.`),
    html("span", {}, structure(line.left), bound(line)),
    html("span", { class: "quiet" }, line.from.length > 0 && `${line.rule} ${[...new Set(line.from)].join(", ")}`),
  ]);
  const forks = segment.branches?.map((below) => {
    const summary = html("summary", {}, `from line ${segments[below]?.lines[0]?.number ?? "…"}`);
    const fold = html("details", { open: depth < UNFOLDED }, summary);
    const build = () => fold.open && fold.childElementCount === 1 && fold.append(branch(segments, below, depth + 1));
    fold.addEventListener("toggle", build);
    build();
    return fold;
  });
  const rest = forks ? html("div", { class: "fork" }, ...forks) : ending(segment);
  return html("div", { class: "branch" }, html("div", { class: "lines" }, ...lines), rest);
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

/** @param {Tree} tree */
function section({ support, closed, segments }) {
  const title = `${support === "truth" ? "Truth" : "Falsity"}: ${closed ? "every branch closes" : "a branch stays open"}`;
  return [html("h3", {}, title), html("div", { class: "tree" }, branch(segments, 0, 0))];
}

/**
 * A panel that fetches the tableau when it is first open.
 * @param {import("./api.js").Fields} fields
 * @param {boolean} open
 * @param {import("./main.js").Run} run
 */
export function tableau(fields, open, run) {
  const full = html("input", { type: "checkbox", change: () => fill() });
  const request = () => ({ ...fields, full: full.checked });
  const trees = html("div", {}, html("p", { class: "working" }, "Searching…"));
  const tray = html("div", { class: "tray", hidden: true },
    exports("tableau", ["text", "json", "latex", "svg"], "tableau", request, run),
    html("label", { class: "tick" }, full, "Keep the lines that no closure uses"));
  const panel = html("details", { class: "card tableau", open }, html("summary", { class: "title" }, "Tableau"), trees, tray);
  const fill = async () => {
    try {
      /** @type {{trees?: Tree[], reason?: string}} */
      const found = await run.track((signal) => ask("tableau", request(), signal));
      if (found.reason) throw new Error(found.reason);
      trees.replaceChildren(...(found.trees ?? []).flatMap(section));
      tray.hidden = false;
      fit(trees);
    } catch (error) {
      trees.replaceChildren(html("p", { class: "quiet" }, typeset.prose(`There is no tableau to show: ${message(error)}`)));
    }
  };
  // An element that starts open fires this too.
  panel.addEventListener("toggle", fill, { once: true });
  trees.addEventListener("toggle", () => fit(trees), { capture: true });
  addEventListener("resize", () => fit(trees), { signal: run.over });
  return panel;
}
