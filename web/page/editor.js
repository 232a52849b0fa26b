// A model as a picture that can be edited. The engine draws it and works out every value, so the
// page holds no second copy of the semantics or of the layout.

import { ask } from "./api.js";
import { Canvas } from "./canvas.js";
import { button, cause, html } from "./dom.js";
import { Draft } from "./draft.js";
import { exports } from "./exports.js";
import { inspector } from "./inspector.js";
import { ASSUMPTIONS, LOGIC, link, listed, only, remember, settings } from "./question.js";
import * as typeset from "./typeset.js";
import { Values } from "./values.js";
import { agentsOf } from "./verdict.js";

/** @typedef {import("./api.js").Model} Model */
/** @typedef {import("./api.js").Fields} Fields */
/** @typedef {import("./run.js").Run} Run */
/**
 * @typedef {object} Inspection
 * @property {string[]} variables
 * @property {string} picture
 * @property {import("./values.js").Row[]} subformulas
 * @property {string[][]} fails The supports on which the formula fails, at each world.
 * @property {string | null} misfit
 */

/** Beyond this, a picture is no longer something to edit by hand. */
export const MOST_WORLDS = 60;
/** The engine draws no world farther from the origin. */
const FARTHEST = 8000;

/**
 * The layout in the URL, without whatever is no point.
 * @returns {import("./draft.js").Layout}
 */
function linkedLayout() {
  const isNear = (/** @type {unknown} */ coordinate) => typeof coordinate === "number" && Math.abs(coordinate) <= FARTHEST;
  try {
    const places = Object.entries(JSON.parse(settings().get("layout") ?? "{}"));
    return Object.fromEntries(places.filter(([, place]) => Array.isArray(place) && place.length === 2 && place.every(isNear)));
  } catch {
    return {};
  }
}

/** Where the user has put the worlds of the answer's model, unless that has been edited into another. */
export function answerLayout() {
  return settings().has("layout") && !settings().has("edited") ? linkedLayout() : undefined;
}

/**
 * What the grids and scales of a folded model stand for.
 * @param {Model} model
 * @param {boolean} framed Whether there are frame conditions.
 */
function folding({ worlds, edges }, framed) {
  const sentences = [
    edges.some(({ scale }) => scale) &&
      "An edge with a scale leads to a copy of its target and of all below it, with every degree moved by the scale.",
    worlds.some(({ grid }) => grid) && "A world with a grid has endless successors, whose values approach the grid’s.",
  ].filter(Boolean);
  if (!sentences.length) return "";
  if (framed) sentences.push("The edges that the frame conditions call for are added to the unfolded model.");
  return html("p", { class: "quiet folded" }, `This model is folded: it stands for an infinite one. ${sentences.join(" ")}`);
}

class Editor {
  #controls = html("div", { class: "inspector", role: "group", "aria-label": "The selected world" });
  #status = html("div", { class: "status", role: "status" });
  #undo = button("Undo", () => this.#draft.undo(), { class: "small", title: "Ctrl+Z" });
  #redo = button("Redo", () => this.#draft.redo(), { class: "small", title: "Ctrl+Shift+Z" });
  #tidy = button("Tidy", () => this.#replace(this.#draft.model, this.#draft.root.name), { class: "small", title: "Lay the worlds out afresh" });
  #reset = button("Undo all edits", () => this.#replace(this.#original, this.#rootName), { class: "small" });
  #allEdges = html("input", { type: "checkbox", change: () => this.#update() });
  #pending = new AbortController();
  /** @type {import("./values.js").Row[]} */
  #rows = [];
  /** The model as it was given, in the form in which the draft writes it. */
  #unedited = "";
  #draft;
  #canvas;
  #values;
  #original;
  #rootName;
  #fields;
  #run;

  /**
   * @param {Model} model
   * @param {string | undefined} world
   * @param {Fields} fields
   * @param {Run} run
   */
  constructor(model, world, fields, run) {
    this.#original = model;
    this.#rootName = world;
    this.#fields = only(fields, "formula", ...LOGIC, ...ASSUMPTIONS);
    this.#run = run;
    const notation = typeset.notationOf(fields);
    const agents = new Set([...agentsOf(fields), ...model.edges.map(({ agent = "" }) => agent)]);
    const logic = {
      notation,
      mono: Boolean(fields.mono) || fields.logic === "k" || fields.logic === "kg2",
      folds: fields.branching === "any" && notation !== "classical",
      agents: [...agents],
    };
    this.#draft = new Draft(logic, (reshaped) => {
      if (reshaped) this.#showControls();
      this.#update();
    });
    this.#canvas = new Canvas(this.#draft, (world, enter) => this.#select(world, enter));
    this.#values = new Values(this.#draft, (world) => this.#select(world));
  }

  async build() {
    const draft = this.#draft;
    draft.load(this.#original, this.#rootName);
    this.#unedited = JSON.stringify(draft.model);
    const edited = settings().get("edited");
    // The engine vets a model from the URL before the page relies on its shape.
    const vetted = edited && (await ask("model/draw", { model: edited }).catch(() => undefined));
    draft.load(vetted || this.#original, this.#rootName, linkedLayout());
    await this.#update();
    this.#showControls();
    const drawing = () => ({ ...only(this.#fields, ...LOGIC, "frames"), ...this.#drawing() });
    const downloads = exports("model", ["text", "json", "latex", "svg", "dot"], "model/draw", drawing, this.#run);
    return html("div", { class: "editor", keydown: (event) => this.#keyPressed(event) }, this.#status,
      html("div", { class: "canvas" }, this.#toolbar(), this.#canvas.element, this.#legend()),
      this.#controls, this.#values.table, this.#values.square,
      html("div", { class: "tray" }, downloads, this.#transforms()));
  }

  #toolbar() {
    const draft = this.#draft;
    const { agents } = draft.logic;
    const whose = html("select", {}, ...agents.map((agent) => html("option", { value: agent }, agent || "□ and ◇")));
    whose.addEventListener("change", () => {
      draft.agent = whose.value;
      this.#showControls();
    });
    return html("div", { class: "toolbar" }, this.#undo, this.#redo, this.#tidy, this.#reset,
      agents.length > 1 && html("label", { class: "tick" }, "New edges are for", whose),
      "frames" in this.#fields && html("label", { class: "tick" }, this.#allEdges, "Show implied edges"));
  }

  #legend() {
    const strokes = Object.entries({ plus: "R⁺", minus: "R⁻", both: "both" }).map(([name, label]) => html("span", { class: name }, label));
    return html("p", { class: "legend quiet" }, ...(this.#draft.logic.notation === "pairs" ? strokes : []),
      "Drag a world to move it, and its ⊕ to draw an edge.");
  }

  #transforms() {
    // The dual and the splitting need two supports and two relations.
    const ofPairs = [
      button("Its dual", () => this.#transform("dual"), { class: "small" }),
      button("Its splitting", () => this.#transform("split"), { class: "small" }),
    ];
    return html("div", { class: "exports" }, html("span", { class: "quiet" }, "Turn into"),
      ...(this.#draft.logic.notation === "pairs" ? ofPairs : []),
      button("A frame question", () => this.#askFrame(), { class: "small" }));
  }

  /** @param {KeyboardEvent} event */
  #keyPressed(event) {
    const { target, key, ctrlKey, metaKey, shiftKey } = event;
    // A box of text undoes its own typing.
    const isTyping = target instanceof HTMLInputElement && target.type === "text";
    if (isTyping || !(ctrlKey || metaKey) || !["z", "y"].includes(key.toLowerCase())) return;
    event.preventDefault();
    if (shiftKey || key === "y") this.#draft.redo();
    else this.#draft.undo();
  }

  /** The fields that say what to draw, and how. */
  #drawing() {
    const { model, root, layout } = this.#draft;
    return { model, world: root.name, positions: layout, all_edges: this.#allEdges.checked };
  }

  /**
   * @param {Model} model
   * @param {string | undefined} root
   */
  #replace(model, root) {
    this.#draft.edit(() => this.#draft.load(model, root));
  }

  /** @param {string} kind */
  async #transform(kind) {
    try {
      // A variable that the model leaves out is (0, 0), and its dual is not.
      const request = { model: this.#draft.model, formula: this.#fields.formula || undefined };
      this.#replace(await ask(`model/${kind}`, request, this.#run.over), this.#draft.root.name);
    } catch (error) {
      this.#complain(error);
    }
  }

  #askFrame() {
    const question = only(this.#fields, "formula", "logic", "support", "global", "assume");
    location.hash = link({ ask: "frame", ...question, model: JSON.stringify(this.#draft.model) });
  }

  /** @param {unknown} error */
  #complain(error) {
    this.#status.replaceChildren(html("p", { class: "mistake" }, typeset.prose(cause(error))));
  }

  async #update() {
    this.#pending.abort();
    this.#pending = new AbortController();
    const signal = AbortSignal.any([this.#pending.signal, this.#run.over]);
    const draft = this.#draft;
    const model = JSON.stringify(draft.model);
    const layout = JSON.stringify(draft.layout);
    this.#undo.ariaDisabled = String(!draft.canUndo);
    this.#redo.ariaDisabled = String(!draft.canRedo);
    this.#tidy.ariaDisabled = String(!layout);
    this.#reset.ariaDisabled = String(model === this.#unedited && !layout);
    try {
      const request = { ...only(this.#fields, ...LOGIC, "frames", "global"), ...this.#drawing() };
      /** @type {(formula: unknown) => Promise<Inspection>} */
      const inspect = (formula) => ask("inspect", { ...request, formula }, signal);
      const seen = await inspect(this.#fields.formula);
      const root = draft.worlds.indexOf(draft.root);
      const variables = [...seen.variables];
      const broken = [];
      for (const premise of listed(this.#fields.assume)) {
        const assumed = await inspect(premise);
        variables.push(...assumed.variables);
        if (assumed.fails[root]?.length) broken.push(premise);
      }
      signal.throwIfAborted();
      draft.variables = [...new Set(variables)];
      this.#rows = seen.subformulas;
      remember("edited", model === this.#unedited ? undefined : model);
      remember("layout", layout);
      this.#canvas.show(seen.picture);
      this.#showStatus(seen, broken);
      this.#showSelection();
    } catch (error) {
      if (!signal.aborted) this.#complain(error);
    }
  }

  /** Builds the controls afresh. The focus stays with the one of its name, or else in their box. */
  #showControls() {
    const focused = this.#controls.contains(document.activeElement) ? document.activeElement : null;
    this.#controls.replaceChildren(...inspector(this.#draft));
    if (!focused) return;
    const controls = /** @type {HTMLElement[]} */ ([...this.#controls.querySelectorAll("[aria-label]")]);
    const adding = controls.find(({ ariaLabel }) => ariaLabel === "Add an edge to");
    (controls.find(({ ariaLabel }) => ariaLabel === focused.ariaLabel) ?? adding)?.focus();
  }

  /**
   * @param {import("./draft.js").World} world
   * @param {boolean} [enter]
   */
  #select(world, enter) {
    // After an edit that was refused, the picture may show a world that the draft no longer has.
    if (!this.#draft.worlds.includes(world)) return;
    this.#draft.selected = world;
    this.#showControls();
    this.#showSelection();
    if (enter) this.#controls.querySelector("input")?.focus();
  }

  #showSelection() {
    this.#canvas.showSelection();
    this.#values.show(this.#rows);
  }

  /**
   * @param {Inspection} seen
   * @param {string[]} broken The assumptions that fail at the world of the question.
   */
  #showStatus({ subformulas, fails, misfit }, broken) {
    const { worlds, root, model, logic: { notation } } = this.#draft;
    const at = worlds.indexOf(root);
    const value = subformulas[0]?.values[at] ?? ["0", "0"];
    const failing = fails[at] ?? [];
    const failure = notation === "pairs" ? `fails on ${failing.join(" and on ")}` : "fails";
    const measure = notation === "classical" ? [] : [", with the value ", typeset.value(value, notation)];
    this.#status.replaceChildren(
      html("p", { "data-verdict": failing.length ? "invalid" : "valid" }, "The formula ",
        html("strong", {}, failing.length ? failure : "holds"), " at ", typeset.world(root.name), ...measure, "."),
      misfit ? html("p", { class: "mistake" }, typeset.prose(`This model is ruled out: ${misfit}.`)) : "",
      ...broken.map((premise) =>
        html("p", { class: "mistake" }, "The assumption ", typeset.formula(premise), " fails at ", typeset.world(root.name), ".")),
      folding(model, "frames" in this.#fields));
  }
}

/**
 * An editor that starts from `model`, and follows the formula's value at `world`.
 * @param {Model} model
 * @param {string | undefined} world
 * @param {Fields} fields The question, with its formulas in the canonical syntax.
 * @param {Run} run
 */
export async function editor(model, world, fields, run) {
  if (model.worlds.length <= MOST_WORLDS) return new Editor(model, world, fields, run).build();
  const drawing = () => ({ ...only(fields, ...LOGIC, "frames"), model, world });
  return html("div", {}, html("p", {}, `It has ${model.worlds.length} worlds, which is too many to edit here.`),
    exports("model", ["text", "json", "svg", "dot"], "model/draw", drawing, run));
}
