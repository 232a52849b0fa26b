// A model as a picture that can be edited. The server draws it and works out every value, so the
// page holds no second copy of the semantics or of the layout.

import { ask } from "./api.js";
import { button, html, message } from "./dom.js";
import { exports } from "./exports.js";
import { inspector } from "./inspector.js";
import { link, remember, settings } from "./question.js";
import { square } from "./square.js";
import * as typeset from "./typeset.js";

/** @typedef {import("./api.js").Model} Model */
/** @typedef {import("./api.js").Value} Value */
/**
 * @typedef {object} Inspection
 * @property {string[]} variables
 * @property {string} picture
 * @property {{formula: string, values: Value[]}[]} subformulas
 * @property {string[][]} fails The supports on which the formula fails, at each world.
 * @property {string | null} misfit
 */

/** Beyond this, a picture is no longer something to edit by hand. */
export const MOST_WORLDS = 60;
const MOST_VARIABLES = 40;
const EMPTY = { name: "", values: {} };

class Editor {
  #picture = html("div", { class: "picture" });
  #controls = html("div", { class: "inspector", role: "group", "aria-label": "The selected world" });
  #status = html("div", { class: "status", role: "status" });
  #table = html("div", { class: "table" });
  #square = html("figure");
  #reset = button("Undo all edits", () => this.#adopt(this.#original, true), { class: "small", hidden: true });
  #pending = new AbortController();
  /** @type {Inspection | undefined} */
  #seen;
  /** The row of the table that the square shows. */
  #row = 0;
  /** @type {Model} */
  #model = { worlds: [], edges: [] };
  /** The selected world, and the one that the question is about. */
  /** @type {import("./api.js").World} */
  #world = EMPTY;
  /** @type {import("./api.js").World} */
  #root = EMPTY;
  #original;
  #rootName;
  #fields;
  #run;

  /**
   * @param {Model} model
   * @param {string | undefined} world
   * @param {import("./api.js").Fields} fields
   * @param {import("./main.js").Run} run
   */
  constructor(model, world, { formula, logic, crisp, mono, support, branching }, run) {
    this.#original = model;
    this.#rootName = world;
    this.#fields = { formula, logic, crisp, mono, support, branching };
    this.#run = run;
  }

  async build() {
    const edited = settings().get("edited");
    // The server vets a model from the URL before the page relies on its shape.
    const vetted = edited && (await ask("model/draw", { model: edited }).catch(() => undefined));
    await this.#adopt(vetted || this.#original, !vetted);
    const current = () => ({ model: this.#model, world: this.#root.name });
    const transforms = html("div", { class: "exports" }, html("span", { class: "quiet" }, "Turn into"),
      button("Its dual", () => this.#transform("dual"), { class: "small" }),
      button("Its splitting", () => this.#transform("split"), { class: "small" }),
      button("A frame question", () => this.#askFrame(), { class: "small" }), this.#reset);
    const legend = html("p", { class: "legend quiet" }, html("span", { class: "plus" }, "R⁺"),
      html("span", { class: "minus" }, "R⁻"), html("span", { class: "both" }, "both"), "Select a world to edit it.");
    return html("div", { class: "editor" }, this.#status,
      html("div", { class: "canvas" }, this.#picture, legend), this.#controls, this.#table, this.#square,
      html("div", { class: "tray" },
        exports("model", ["text", "json", "latex", "svg", "dot"], "model/draw", current, this.#run), transforms));
  }

  /**
   * @param {Model} model
   * @param {boolean} original
   */
  async #adopt(model, original) {
    this.#model = structuredClone(model);
    const { worlds } = this.#model;
    this.#world = this.#root = worlds.find(({ name }) => name === this.#rootName) ?? worlds[0] ?? EMPTY;
    await this.#update(!original);
    this.#showControls();
  }

  /** @param {string} kind */
  async #transform(kind) {
    try {
      // A variable that the model leaves out is (0, 0), and its dual is not.
      const request = { model: this.#model, formula: this.#fields.formula || undefined };
      await this.#adopt(await ask(`model/${kind}`, request, this.#run.over), false);
    } catch (error) {
      this.#complain(error);
    }
  }

  #askFrame() {
    const { formula, support = "both" } = this.#fields;
    const model = JSON.stringify(this.#model);
    location.hash = link({ ask: "frame", formula: String(formula), support: String(support), model });
  }

  /** @param {unknown} error */
  #complain(error) {
    const cause = message(error).replace(/^`model`: line \d+, column \d+: /, "");
    this.#status.replaceChildren(html("p", { class: "mistake" }, typeset.prose(cause)));
  }

  async #update(edited = true) {
    this.#pending.abort();
    this.#pending = new AbortController();
    const { signal } = this.#pending;
    try {
      const request = { ...this.#fields, model: this.#model, world: this.#root.name };
      const seen = await ask("inspect", request, AbortSignal.any([signal, this.#run.over]));
      this.#seen = seen;
      this.#reset.hidden = !edited;
      remember("edited", edited ? JSON.stringify(this.#model) : undefined);
      this.#showPicture(seen.picture);
      this.#showStatus(seen);
      this.#showValues();
    } catch (error) {
      if (!signal.aborted) this.#complain(error);
    }
  }

  /** @param {string} [focus] */
  #showControls(focus) {
    const { logic, mono, branching } = this.#fields;
    this.#controls.replaceChildren(...inspector({
      model: this.#model,
      world: this.#world,
      variables: this.#seen?.variables.slice(0, MOST_VARIABLES) ?? [],
      mono: Boolean(mono) || logic === "k" || logic === "kg2",
      classical: logic === "k",
      grids: branching === "any",
      changed: () => this.#update(),
      reshaped: (world, focus) => {
        this.#world = world;
        if (!this.#model.worlds.includes(this.#root)) this.#root = world;
        this.#showControls(focus);
        this.#update();
      },
    }));
    const control = this.#controls.querySelector(`[data-focus="${focus}"]`);
    if (control instanceof HTMLElement) control.focus();
  }

  /** @param {number} index */
  #select(index) {
    this.#world = this.#model.worlds[index] ?? this.#world;
    this.#showControls();
    this.#showValues();
  }

  /** @param {string} source */
  #showPicture(source) {
    const picture = new DOMParser().parseFromString(source, "image/svg+xml").documentElement;
    picture.setAttribute("role", "group");
    // A wide picture shrinks to fit while it stays legible, and scrolls from there on.
    picture.style.minWidth = `${0.6 * Number(picture.getAttribute("width"))}px`;
    for (const shape of picture.querySelectorAll("[data-world], [data-from]")) {
      const index = Number(shape.getAttribute("data-world") ?? shape.getAttribute("data-from"));
      shape.addEventListener("click", () => this.#select(index));
      if (!(shape instanceof SVGElement && shape.hasAttribute("data-world"))) continue;
      shape.tabIndex = 0;
      shape.setAttribute("role", "button");
      shape.setAttribute("aria-label", `World ${this.#model.worlds[index]?.name}`);
      shape.addEventListener("keydown", (event) => {
        if (event.key !== "Enter" && event.key !== " ") return;
        event.preventDefault();
        this.#select(index);
        this.#controls.querySelector("input")?.focus();
      });
    }
    this.#picture.replaceChildren(picture);
  }

  /** @param {Inspection} seen */
  #showStatus({ subformulas, fails, misfit }) {
    const at = this.#model.worlds.indexOf(this.#root);
    const value = subformulas[0]?.values[at] ?? ["0", "0"];
    const failing = fails[at] ?? [];
    const outcome = failing.length ? `fails on ${failing.join(" and on ")}` : "holds";
    this.#status.replaceChildren(
      html("p", { "data-verdict": failing.length ? "invalid" : "valid" }, "The formula ", html("strong", {}, outcome),
        " at ", typeset.world(this.#root.name), ", with the value ", typeset.value(value), "."),
      misfit && this.#fields.logic ? html("p", { class: "mistake" }, `This is not a model of the chosen logic: ${misfit}.`) : "");
  }

  #showValues() {
    const rows = this.#seen?.subformulas ?? [];
    const { worlds } = this.#model;
    const selected = worlds.indexOf(this.#world);
    for (const shape of this.#picture.querySelectorAll("[data-world]")) {
      shape.setAttribute("aria-pressed", String(shape.getAttribute("data-world") === String(selected)));
    }
    const head = worlds.map(({ name }, at) =>
      html("th", { scope: "col", class: at === selected && "selected", click: () => this.#select(at) }, typeset.world(name)));
    const body = rows.map(({ formula, values }, row) => {
      const pick = (/** @type {number} */ at) => {
        this.#row = row;
        this.#select(at);
        this.#table.querySelectorAll("button")[row]?.focus({ preventScroll: true });
      };
      const name = html("button", { type: "button", "aria-pressed": String(row === this.#row), click: () => pick(selected) },
        typeset.formula(formula));
      const cells = values.map((value, at) =>
        html("td", { class: at === selected && "selected", click: () => pick(at) }, typeset.value(value)));
      return html("tr", { class: row === this.#row && "selected" }, html("th", { scope: "row" }, name), ...cells);
    });
    this.#table.replaceChildren(html("table", {},
      html("thead", {}, html("tr", {}, html("th", { scope: "col" }, "Subformula"), ...head)), html("tbody", {}, ...body)));

    const shown = rows[this.#row];
    const value = shown?.values[selected];
    if (!shown || !value) return;
    this.#square.replaceChildren(square(value, shown.values),
      html("figcaption", {}, typeset.formula(shown.formula), " at ", typeset.world(this.#world.name), " is ", typeset.value(value)));
  }
}

/**
 * An editor that starts from `model`, and follows the formula's value at `world`.
 * @param {Model} model
 * @param {string | undefined} world
 * @param {import("./api.js").Fields} fields
 * @param {import("./main.js").Run} run
 */
export async function editor(model, world, fields, run) {
  if (model.worlds.length <= MOST_WORLDS) return new Editor(model, world, fields, run).build();
  return html("div", {}, html("p", {}, `It has ${model.worlds.length} worlds, which is too many to edit here.`),
    exports("model", ["text", "json", "svg", "dot"], "model/draw", () => ({ model, world }), run));
}
