// The controls that change one world of a model, and the edges that leave it.

import { button, html } from "./dom.js";
import * as typeset from "./typeset.js";

/** @typedef {import("./api.js").Model} Model */
/** @typedef {import("./api.js").World} World */
/**
 * @typedef {object} Draft A model that is being edited in place.
 * @property {Model} model
 * @property {World} world The selected world.
 * @property {string[]} variables
 * @property {boolean} mono Whether R⁺ and R⁻ move together.
 * @property {boolean} classical
 * @property {boolean} grids
 * @property {() => void} changed To be called after a degree or a name is changed.
 * @property {(world: World, focus?: string) => void} reshaped To be called after any other change.
 */

/** A slider's steps, which take in halves, thirds and quarters. */
const STEPS = 12;

/** @param {number} step */
function fraction(step) {
  const divisor = [12, 6, 4, 3, 2].find((divisor) => step % divisor === 0) ?? 1;
  return divisor === STEPS ? String(step / STEPS) : `${step / divisor}/${STEPS / divisor}`;
}

/**
 * A slider and a box for one degree. The box takes any exact degree.
 * @param {string} label
 * @param {string} name What a screen reader calls it.
 * @param {string} initial
 * @param {(degree: string) => void} set
 */
function degree(label, name, initial, set) {
  const step = (/** @type {string} */ text) => String(Math.round(STEPS * typeset.approximately(text)));
  const box = html("input", { value: initial, "aria-label": name, spellcheck: "false" });
  const slider = html("input", { type: "range", max: STEPS, value: step(initial), "aria-label": `${name}, slider` });
  box.addEventListener("input", () => {
    slider.value = step(box.value);
    set(box.value);
  });
  slider.addEventListener("input", () => set((box.value = fraction(Number(slider.value)))));
  return html("div", { class: "degree" }, html("span", {}, label), slider, box);
}

/**
 * @param {Draft} draft
 * @param {string} name
 */
function variable({ world, changed }, name) {
  const given = Object.hasOwn(world.values, name) ? world.values[name] : undefined;
  /** @type {import("./api.js").Value} */
  const value = given ?? ["0", "0"];
  const rows = ["truth", "falsity"].map((support, at) =>
    degree(support, `${support} of ${name}`, value[at] ?? "0", (text) => {
      value[at] = text;
      world.values[name] = value;
      changed();
    }));
  return html("div", { class: "group" }, html("div", { class: "heading" }, typeset.formula(name)), ...rows);
}

/**
 * @param {Draft} draft
 * @param {import("./api.js").Edge} edge
 */
function edgeControls({ model, world, mono, changed, reshaped }, edge) {
  const remove = () => {
    model.edges = model.edges.filter((other) => other !== edge);
    reshaped(world, "add-edge");
  };
  /** @type {[string, ("plus" | "minus")[]][]} */
  const relations = mono && edge.plus === edge.minus ? [["R±", ["plus", "minus"]]] : [["R⁺", ["plus"]], ["R⁻", ["minus"]]];
  const rows = relations.map(([label, keys]) =>
    degree(label, `${label} to ${edge.to}`, edge[keys[0] ?? "plus"], (text) => {
      for (const key of keys) edge[key] = text;
      changed();
    }));
  const heading = html("div", { class: "heading" }, html("span", {}, "Edge to ", typeset.world(edge.to)),
    button("Remove", remove, { class: "small", "aria-label": `Remove the edge to ${edge.to}` }));
  return html("div", { class: "group", "data-to": edge.to }, heading, ...rows);
}

/** @param {Draft} draft */
function nameControl({ model, world, changed }) {
  const box = html("input", { value: world.name, "aria-label": "Name of the world", "data-focus": "name", spellcheck: "false" });
  box.addEventListener("input", () => {
    // Edges go by name, so a name that is taken would merge two worlds' edges for good.
    const taken = model.worlds.some((other) => other !== world && other.name === box.value);
    box.setCustomValidity(taken ? "Another world has this name." : box.value.trim() ? "" : "A world needs a name.");
    if (!box.reportValidity()) return;
    for (const edge of model.edges) {
      if (edge.from === world.name) edge.from = box.value;
      if (edge.to === world.name) edge.to = box.value;
    }
    world.name = box.value;
    changed();
  });
  return html("label", { class: "field" }, "World", box);
}

/** @param {Draft} draft */
function gridControl({ world, changed }) {
  const box = html("input", { value: world.grid ? ["0", ...world.grid, "1"].join(", ") : "", placeholder: "none" });
  box.addEventListener("input", () => {
    const degrees = box.value.split(/[\s,{}]+/).filter(Boolean);
    world.grid = degrees.length ? degrees.filter((degree) => degree !== "0" && degree !== "1") : undefined;
    changed();
  });
  return html("label", { class: "field group" }, "Grid, to which each inf and sup here is rounded", box);
}

/**
 * Adds an edge from the selected world, to a new world if none is given.
 * @param {Draft} draft
 * @param {World} [target]
 */
function connect({ model, world, variables, classical, reshaped }, target) {
  if (!target) {
    let number = model.worlds.length;
    while (model.worlds.some(({ name }) => name === `w${number}`)) number += 1;
    target = { name: `w${number}`, values: {} };
    if (classical) for (const name of variables) target.values[name] = ["0", "1"];
    model.worlds.push(target);
  }
  model.edges.push({ from: world.name, to: target.name, plus: "1", minus: "1" });
  reshaped(world, "add-edge");
}

/** @param {Draft} draft */
function additions(draft) {
  const { model, world } = draft;
  const free = model.worlds.filter(({ name }) => !model.edges.some((e) => e.from === world.name && e.to === name));
  const choice = html("select", { "aria-label": "Where the new edge leads" }, html("option", {}, "a new world"),
    ...free.map((other) => html("option", {}, other === world ? "itself" : other.name)));
  const add = () => connect(draft, free[choice.selectedIndex - 1]);
  return html("div", { class: "group row" }, button("Add an edge to", add, { "data-focus": "add-edge" }), choice);
}

/**
 * The controls for the selected world.
 * @param {Draft} draft
 */
export function inspector(draft) {
  const { model, world } = draft;
  const remove = () => {
    model.worlds = model.worlds.filter((other) => other !== world);
    model.edges = model.edges.filter(({ from, to }) => from !== world.name && to !== world.name);
    draft.reshaped(model.worlds[0] ?? world, "name");
  };
  return [
    html("div", { class: "row" }, nameControl(draft),
      button("Remove world", remove, { class: "small", disabled: model.worlds.length === 1 })),
    ...draft.variables.map((name) => variable(draft, name)),
    ...(draft.grids || world.grid ? [gridControl(draft)] : []),
    additions(draft),
    ...model.edges.filter(({ from }) => from === world.name).map((edge) => edgeControls(draft, edge)),
  ];
}
