// The same question in other logics: the family of KG²± as a list, and the modal cube as a picture.

import { Refusal, askVerdict } from "./api.js";
import { html, message, svg } from "./dom.js";
import { LOGIC, link, listed } from "./question.js";

/** @typedef {import("./api.js").Fields} Fields */
/**
 * @typedef {object} Probe One of those questions.
 * @property {Fields} fields
 * @property {boolean} chosen Whether it is the question that was asked.
 * @property {(verdict: string, detail: string) => void} show
 */

/** @type {[string, Fields][]} */
const FAMILY = [
  ["KG²±", {}],
  ["truth only", { support: "truth" }],
  ["falsity only", { support: "falsity" }],
  ["all frames", { branching: "any" }],
  ["crisp R⁺", { crisp: "plus" }],
  ["crisp R⁻", { crisp: "minus" }],
  ["both crisp", { crisp: "both" }],
  ["R⁺ = R⁻", { mono: true }],
  ["KG²", { logic: "kg2" }],
  ["KbiG", { logic: "kbig" }],
  ["crisp KbiG", { logic: "kbig", crisp: "both" }],
  ["classical K", { logic: "k" }],
];
const PLAIN = { logic: "kg2pm", crisp: "none", mono: false, support: "both", branching: "finite" };
/** The seconds for each of the other logics. */
const GLANCE = 2;

/** Where each system of the cube stands. @type {Record<string, [number, number]>} */
const CORNERS = {
  K: [34, 278], K4: [116, 216], K5: [170, 250], K45: [224, 216], KB: [304, 278], KB5: [386, 216],
  D: [34, 182], KD4: [116, 120], KD5: [170, 154], KD45: [224, 120], KDB: [304, 182],
  T: [34, 86], S4: [116, 24], B: [304, 86], S5: [386, 24],
};
/** Chains of systems, each of which extends the one before. */
const CHAINS = [
  "K D T S4 S5", "K K4 KD4 S4", "K KB KDB B S5", "K K5 K45 KB5 S5", "D KD4 KD45", "D KD5 KD45", "D KDB", "T B",
  "K4 K45 KD45", "K5 KD5", "KB KB5",
];
/** S5 extends KD45, and a straight line between them would run through B. */
const BOW = `M${CORNERS.KD45}Q250,50 ${CORNERS.S5}`;
const PLATE = { width: 64, height: 26 };
/** @type {Record<string, string>} */
const MARKS = { valid: "✓", satisfiable: "✓", invalid: "✗", unsatisfiable: "✗" };

/**
 * @param {string} asked
 * @param {Fields} fields
 * @param {Probe[]} probes Gains one for each logic.
 */
function family(asked, fields, probes) {
  const rows = FAMILY.map(([name, logic]) => {
    /** @type {Fields} */
    const there = { ...fields, ...PLAIN, ...logic };
    const chosen = LOGIC.every((option) => there[option] === fields[option]);
    const label = fields.frames && logic.logic === "k" ? "classical" : name;
    const word = html("span", { class: "word" }, "…");
    const row = html("a", { href: link({ ask: asked, ...there }), "aria-current": chosen && "true" }, html("span", {}, label), word);
    probes.push({
      fields: there,
      chosen,
      show(verdict, detail) {
        row.dataset.verdict = verdict;
        row.title = detail;
        word.textContent = verdict;
      },
    });
    return html("li", {}, row);
  });
  return html("ul", { class: "logics", "aria-label": "The verdict in each logic" }, ...rows);
}

/**
 * @param {string} asked
 * @param {Fields} fields
 * @param {Probe[]} probes Gains one for each system.
 */
function cube(asked, fields, probes) {
  const current = listed(fields.frames).join().trim().toUpperCase() || "K";
  const corners = Object.entries(CORNERS).map(([name, [x, y]]) => {
    const there = { ...fields, frames: name === "K" ? undefined : [name.toLowerCase()] };
    const chosen = name === current;
    const title = svg("title", {}, name);
    const text = svg("text", { x, y: y + 5, "text-anchor": "middle" }, name);
    const corner = svg("a", { href: link({ ask: asked, ...there }), "aria-current": chosen && "true" }, title,
      svg("rect", { x: x - PLATE.width / 2, y: y - PLATE.height / 2, rx: 7, ...PLATE }), text);
    probes.push({
      fields: there,
      chosen,
      show(verdict, detail) {
        corner.dataset.verdict = verdict;
        corner.setAttribute("aria-label", `${name}: ${verdict}`);
        title.textContent = `${name}: ${verdict}. ${detail}`;
        text.textContent = `${MARKS[verdict] ?? "?"} ${name}`;
      },
    });
    return corner;
  });
  const lines = CHAINS.map((chain) => `M${chain.split(" ").map((name) => CORNERS[name]).join("L")}`);
  const scope = fields.frames ? "each class of frames in place of yours, for every agent" : "this logic on each class of frames";
  return html("figure", { class: "cube" },
    svg("svg", { viewBox: "0 0 420 296", role: "group", "aria-label": "The verdict on each class of frames" },
      svg("path", { d: lines.join("") + BOW }), ...corners),
    html("figcaption", { class: "quiet" }, `The modal cube: ${scope}. Pick one for its evidence.`));
}

/**
 * @param {string} asked
 * @param {Probe} probe
 * @param {AbortSignal} signal
 */
async function settle(asked, { fields, show }, signal) {
  const timeout = Math.min(GLANCE, Number(fields.timeout ?? GLANCE));
  try {
    const { verdict, reason = "" } = await askVerdict(asked, { ...fields, smallest: false, no_model: true, timeout }, signal);
    show(verdict, reason);
  } catch (error) {
    // KbiG has no De Morgan negation, for one, and K no constants.
    const isOutside = error instanceof Refusal && error.unread;
    show(isOutside ? "not expressible" : "not decided", message(error));
  }
}

/**
 * Both views. They fill in one by one, so that a hard formula keeps only one search going.
 * @param {string} asked
 * @param {Fields} fields
 * @param {string} verdict The one that was found for `fields` as they are.
 * @param {boolean} modal Whether frames can matter.
 * @param {import("./run.js").Run} run
 */
export function glance(asked, fields, verdict, modal, run) {
  /** @type {Probe[]} */
  const probes = [];
  const caption = html("p", { class: "quiet" }, "Frames are finitely branching, except under “all frames”.");
  const views = [html("div", { class: "others" }, family(asked, fields, probes), modal && caption)];
  const picture = modal ? [cube(asked, fields, probes)] : [];
  for (const { show } of probes.filter(({ chosen }) => chosen)) show(verdict, "");
  run.track(async (signal) => {
    for (const probe of probes.filter(({ chosen }) => !chosen)) await settle(asked, probe, signal);
  });
  return [...views, ...picture];
}
