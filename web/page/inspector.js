// The controls that change one world of a model, and the edges that leave it.

import { button, html } from "./dom.js";
import * as typeset from "./typeset.js";

/** @typedef {import("./draft.js").Draft} Draft */
/** @typedef {import("./api.js").Edge} Edge */

/** A slider's steps, which take in halves, thirds and quarters. */
const STEPS = 12;
/** Beyond this, the controls would be a list that nobody reads. */
const MOST_VARIABLES = 40;

/** @param {number} step */
function fraction(step) {
  const divisor = [12, 6, 4, 3, 2].find((divisor) => step % divisor === 0) ?? 1;
  return divisor === STEPS ? String(step / STEPS) : `${step / divisor}/${STEPS / divisor}`;
}

/**
 * A slider and a box for one degree. The box takes any exact degree.
 * @param {Draft} draft
 * @param {string} label
 * @param {string} name What a screen reader calls it.
 * @param {string} initial
 * @param {(degree: string) => void} set
 */
function degree(draft, label, name, initial, set) {
  const step = (/** @type {string} */ text) => String(Math.round(STEPS * typeset.approximately(text)));
  const box = html("input", { value: initial, "aria-label": name, spellcheck: "false" });
  const slider = html("input", { type: "range", max: STEPS, value: step(initial), "aria-label": `${name}, slider` });
  box.addEventListener("input", () => {
    slider.value = step(box.value);
    draft.edit(() => set(box.value), box);
  });
  slider.addEventListener("input", () => {
    box.value = fraction(Number(slider.value));
    draft.edit(() => set(box.value), slider);
  });
  return html("div", { class: "degree" }, html("span", {}, label), slider, box);
}

/**
 * @param {Draft} draft
 * @param {string} name
 * @returns {import("./api.js").Value}
 */
function valueOf({ selected }, name) {
  return (Object.hasOwn(selected.values, name) && selected.values[name]) || ["0", "0"];
}

/**
 * A box to tick for a variable of a classical model.
 * @param {Draft} draft
 * @param {string} name
 */
function atom(draft, name) {
  const tick = html("input", { type: "checkbox", checked: valueOf(draft, name)[0] === "1", "aria-label": `${name} is true` });
  tick.addEventListener("change", () => draft.edit(() => {
    draft.selected.values[name] = tick.checked ? ["1", "0"] : ["0", "1"];
  }));
  return html("label", { class: "tick" }, tick, typeset.formula(name));
}

/**
 * @param {Draft} draft
 * @param {string} name
 */
function variable(draft, name) {
  const value = valueOf(draft, name);
  const supports = draft.logic.notation === "pairs" ? ["truth", "falsity"] : ["degree"];
  const rows = supports.map((support, at) =>
    degree(draft, support, `${support} of ${name}`, value[at] ?? "0", (text) => {
      value[at] = text;
      draft.selected.values[name] = value;
    }));
  return html("div", { class: "group" }, html("div", { class: "heading" }, typeset.formula(name)), ...rows);
}

/** @param {Draft} draft */
function valuation(draft) {
  const names = draft.variables.slice(0, MOST_VARIABLES);
  if (draft.logic.notation !== "classical") return names.map((name) => variable(draft, name));
  if (!names.length) return [];
  return [html("div", { class: "group atoms" }, html("span", { class: "quiet" }, "True here"), ...names.map((name) => atom(draft, name)))];
}

/**
 * The weights that the logic lets an edge have, each with the fields that it sets.
 * @param {Draft} draft
 * @param {Edge} edge
 * @returns {[string, ("plus" | "minus")[]][]}
 */
function weights({ logic: { notation, mono } }, edge) {
  if (notation === "classical") return [];
  if (notation === "degrees") return [["R", mono ? ["plus", "minus"] : ["plus"]]];
  return mono && edge.plus === edge.minus ? [["R±", ["plus", "minus"]]] : [["R⁺", ["plus"]], ["R⁻", ["minus"]]];
}

/**
 * @param {Draft} draft
 * @param {Edge} edge
 */
function scaleControl(draft, edge) {
  const written = edge.scale?.map((point) => `(${point.join(", ")})`).join(", ");
  const box = html("input", { value: written, placeholder: "none", spellcheck: "false" });
  box.addEventListener("input", () => {
    const points = box.value.split(")").map((point) => point.split(/[\s,({}]+/).filter(Boolean)).filter((point) => point.length);
    draft.edit(() => (edge.scale = points.length ? points : undefined), box);
  });
  return html("label", { class: "field" }, "Scale: points (degree there, degree as seen here)", box);
}

/**
 * @param {Draft} draft
 * @param {Edge} edge
 */
function edgeControls(draft, edge) {
  const whose = edge.agent ? ` for ${edge.agent}` : "";
  const remove = () => draft.edit(() => draft.edges.splice(draft.edges.indexOf(edge), 1));
  const rows = weights(draft, edge).map(([label, keys]) =>
    degree(draft, label, `${label} to ${edge.to}${whose}`, edge[keys[0] ?? "plus"], (text) => {
      for (const key of keys) edge[key] = text;
    }));
  const heading = html("div", { class: "heading" }, html("span", {}, "Edge to ", typeset.world(edge.to), whose),
    button("Remove", remove, { class: "small", "aria-label": `Remove the edge to ${edge.to}${whose}` }));
  return html("div", { class: "group" }, heading, ...rows, edge.scale && scaleControl(draft, edge));
}

/** @param {Draft} draft */
function nameControl(draft) {
  const world = draft.selected;
  const box = html("input", { value: world.name, "aria-label": "Name of the world", spellcheck: "false" });
  box.addEventListener("input", () => {
    // Edges go by name, so a name that is taken would merge two worlds' edges for good.
    const taken = draft.worlds.some((other) => other !== world && other.name === box.value);
    box.setCustomValidity(taken ? "Another world has this name." : box.value.trim() ? "" : "A world needs a name.");
    if (box.reportValidity()) draft.edit(() => draft.rename(world, box.value), box);
  });
  return html("label", { class: "field" }, "World", box);
}

/** @param {Draft} draft */
function gridControl(draft) {
  const world = draft.selected;
  const box = html("input", { value: world.grid ? ["0", ...world.grid, "1"].join(", ") : "", placeholder: "none" });
  box.addEventListener("input", () => {
    const degrees = box.value.split(/[\s,{}]+/).filter(Boolean);
    const inner = degrees.filter((degree) => degree !== "0" && degree !== "1");
    draft.edit(() => (world.grid = degrees.length ? inner : undefined), box);
  });
  return html("label", { class: "field group" }, "Grid, to which each inf and sup here is rounded", box);
}

/** @param {Draft} draft */
function additions(draft) {
  const world = draft.selected;
  const free = draft.worlds.filter((other) => !draft.joins(world, other));
  const choice = html("select", { "aria-label": "Where the new edge leads" }, html("option", {}, "a new world"),
    ...free.map((other) => html("option", {}, other === world ? "itself" : other.name)));
  const add = () => draft.edit(() => draft.addEdge(world, free[choice.selectedIndex - 1] ?? draft.addWorld()));
  return html("div", { class: "group row" }, button("Add an edge to", add, { "aria-label": "Add an edge to" }), choice);
}

/**
 * The controls for the selected world.
 * @param {Draft} draft
 */
export function inspector(draft) {
  const world = draft.selected;
  const remove = () => draft.edit(() => draft.removeWorld(world));
  return [
    html("div", { class: "row" }, nameControl(draft),
      button("Remove world", remove, { class: "small", disabled: draft.worlds.length === 1 })),
    ...valuation(draft),
    ...(draft.logic.folds || world.grid ? [gridControl(draft)] : []),
    additions(draft),
    ...draft.edges.filter(({ from }) => from === world.name).map((edge) => edgeControls(draft, edge)),
  ];
}
