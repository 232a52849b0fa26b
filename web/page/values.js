// The table of each subformula's value at each world, and the square that shows one of them.

import { html } from "./dom.js";
import { square } from "./square.js";
import * as typeset from "./typeset.js";

/** @typedef {{formula: string, values: import("./api.js").Value[]}} Row */

export class Values {
  table = html("div", { class: "table" });
  square = html("figure", { class: "plot" });
  /** The row that the square shows. */
  #row = 0;
  #draft;
  #select;

  /**
   * @param {import("./draft.js").Draft} draft
   * @param {(world: import("./draft.js").World) => void} select
   */
  constructor(draft, select) {
    this.#draft = draft;
    this.#select = select;
    // With one support there is nothing to plot it against.
    this.square.hidden = draft.logic.notation !== "pairs";
  }

  /** @param {Row[]} rows */
  show(rows) {
    const { worlds, selected } = this.#draft;
    const head = worlds.map((world) =>
      html("th", { scope: "col", class: world === selected && "selected", click: () => this.#select(world) }, typeset.world(world.name)));
    this.table.replaceChildren(html("table", {},
      html("thead", {}, html("tr", {}, html("th", { scope: "col" }, "Subformula"), ...head)),
      html("tbody", {}, ...rows.map((row, at) => this.#line(row, at)))));

    const shown = rows[this.#row];
    const value = shown?.values[worlds.indexOf(selected)];
    if (!shown || !value || this.square.hidden) return;
    this.square.replaceChildren(square(value, shown.values),
      html("figcaption", {}, typeset.formula(shown.formula), " at ", typeset.world(selected.name), " is ", typeset.value(value, "pairs")));
  }

  /**
   * @param {Row} row
   * @param {number} index
   */
  #line({ formula, values }, index) {
    const { worlds, selected, logic } = this.#draft;
    const pick = (world = selected) => {
      this.#row = index;
      this.#select(world);
      this.table.querySelectorAll("button")[index]?.focus({ preventScroll: true });
    };
    const isShown = index === this.#row;
    const name = html("button", { type: "button", "aria-pressed": String(isShown), click: () => pick() }, typeset.formula(formula));
    const cells = values.map((value, at) =>
      html("td", { class: worlds[at] === selected && "selected", click: () => pick(worlds[at]) }, typeset.value(value, logic.notation)));
    return html("tr", { class: isShown && "selected" }, html("th", { scope: "row" }, name), ...cells);
  }
}
