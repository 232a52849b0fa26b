// A tableau as a sequence of steps, to go through one rule at a time.

import { button, html } from "./dom.js";

/** @typedef {import("./api.js").Line} Line */
/** @typedef {import("./api.js").Segment} Segment */
/** @typedef {Line | Segment} Part A segment stands for its end: its split, or how its branch finishes. */
/** @typedef {{parts: Part[], uses: number[], says: string}} Step What it adds, and the lines that it draws on. */
/**
 * @typedef {object} View How much of a tableau is shown.
 * @property {(part: Part) => boolean} shows
 * @property {(part: Part) => "added" | "used" | undefined} emphasis
 */

/** @type {View} */
export const WHOLE = { shows: () => true, emphasis: () => undefined };

/**
 * Whether a segment is of a classical tableau, whose lines are signed formulas.
 * @param {Segment} segment
 */
export function isSigned({ lines }) {
  return Boolean(lines[0]?.signed);
}

/** @param {Line | undefined} line */
export function ruleOf(line) {
  return line?.signed?.rule ?? line?.rule ?? "";
}

/** @param {number[]} numbers */
function linesInWords(numbers) {
  const distinct = [...new Set(numbers)].map(String);
  return `${distinct.length === 1 ? "line" : "lines"} ${new Intl.ListFormat("en").format(distinct)}`;
}

/**
 * The lines in runs, each of which is what one use of a rule gave.
 * @param {Line[]} lines
 */
function runs(lines) {
  const origin = (/** @type {Line} */ { rule, from }) => `${rule} ${from}`;
  /** @type {Line[][]} */
  const found = [];
  for (const line of lines) {
    const last = found.at(-1);
    if (last?.[0] && origin(last[0]) === origin(line)) last.push(line);
    else found.push([line]);
  }
  return found;
}

/**
 * @param {Line[]} lines
 * @param {string} support
 * @returns {Step}
 */
function application(lines, support) {
  const [first] = lines;
  const from = first?.from ?? [];
  const added = linesInWords(lines.map(({ number }) => number));
  let says = `By ${ruleOf(first)}, we have ${added}.`;
  if (from.length) says = `The rule ${ruleOf(first)} on ${linesInWords(from)} gives ${added}.`;
  else if (first?.rule === "start") says = `Suppose that the formula ${first.signed ? "is false" : `fails on ${support}`}.`;
  else if (["reflexive", "serial"].includes(ruleOf(first))) says = `The relation is ${ruleOf(first)}, which gives ${added}.`;
  return { parts: lines, uses: from, says };
}

/**
 * The step that ends a segment. A split brings the first lines of each of its branches.
 * @param {Segment} segment
 * @param {Segment[]} branches
 * @returns {Step}
 */
function conclusion(segment, branches) {
  if (segment.end === "split") {
    const heads = branches.flatMap(({ lines }) => runs(lines)[0] ?? []);
    const from = heads[0]?.from ?? [];
    const says = `The rule ${ruleOf(heads[0])} on ${linesInWords(from)} splits the branch.`;
    return { parts: [segment, ...heads], uses: from, says };
  }
  const uses = segment.cycle?.flatMap(({ line }) => line ?? []) ?? [];
  const absurdity = isSigned(segment) ? "a formula would be both true and false" : "a degree would be less than itself";
  const says = {
    closed: `The branch closes: by ${linesInWords(uses)}, ${absurdity}.`,
    open: "No rule adds anything. The branch stays open, and describes a countermodel.",
    skipped: "This branch is not needed.",
  };
  return { parts: [segment], uses, says: says[segment.end] };
}

/**
 * The steps of a tree, branch by branch from the left.
 * @param {import("./api.js").Tree} tree
 */
function stepsOf({ support, segments }) {
  const steps = [];
  const waiting = segments.slice(0, 1);
  for (let segment = waiting.pop(); segment; segment = waiting.pop()) {
    const own = runs(segment.lines).slice(segment === segments[0] ? 0 : 1);
    const branches = segment.branches?.flatMap((index) => segments[index] ?? []) ?? [];
    steps.push(...own.map((lines) => application(lines, support)), conclusion(segment, branches));
    waiting.push(...branches.toReversed());
  }
  return steps.map((step) => ({ ...step, segments }));
}

/**
 * The controls that step through the trees.
 * @param {import("./api.js").Tree[]} trees
 * @param {(view: View) => void} show
 */
export function stepper(trees, show) {
  const steps = trees.flatMap(stepsOf);
  const stepOf = new Map(steps.flatMap(({ parts }, at) => parts.map((part) => [part, at])));
  const commentary = html("p", { role: "status" });
  /** @type {number | undefined} Nothing while the whole is shown. */
  let current;

  /** @param {number | undefined} at */
  const go = (at) => {
    const step = steps[at ?? -1];
    if (at !== undefined && !step) return;
    current = at;
    toggle.textContent = step ? "Show all" : "Step through";
    back.hidden = !step;
    next.hidden = !step;
    back.ariaDisabled = String(at === 0);
    next.ariaDisabled = String(at === steps.length - 1);
    commentary.textContent = step ? `Step ${Number(at) + 1} of ${steps.length}. ${step.says}` : "";
    if (!step || at === undefined) return show(WHOLE);
    /** @type {Set<Part>} */
    const used = new Set(step.segments.flatMap(({ lines }) => lines).filter(({ number }) => step.uses.includes(number)));
    show({
      shows: (part) => (stepOf.get(part) ?? 0) <= at,
      emphasis: (part) => (stepOf.get(part) === at ? "added" : used.has(part) ? "used" : undefined),
    });
  };
  const toggle = button("Step through", () => go(current === undefined ? 0 : undefined), { class: "small" });
  const back = button("Back", () => go(Number(current) - 1), { class: "small", hidden: true });
  const next = button("Next", () => go(Number(current) + 1), { class: "small", hidden: true });
  return [toggle, back, next, commentary];
}
