// The answer to Table: a row for each formula, and a column for each logic.

import { askText } from "./api.js";
import { card, html } from "./dom.js";
import { exports } from "./exports.js";
import { link } from "./question.js";
import * as typeset from "./typeset.js";

/** @typedef {import("./api.js").Fields} Fields */
/** @typedef {{column: string, logic: string, verdict: string, reason?: string, line?: number}} Cell */
/** @typedef {{name: string, formula?: string, question: string, warnings?: string[], verdicts: Cell[]}} Row */

/** With more columns than this, the verdicts' words would not fit, and their marks stand alone. */
const MOST_IN_WORDS = 8;
/** A flag, and its value if it has one: after `=` or a space, and quoted as for a POSIX shell. */
const FLAG = /--([a-z]+)(?:[= ]((?:'[^']*'|\\')+|(?!--)\S+))?/g;

/**
 * The fields of the flags that an answer gives as its `logic`.
 * @param {string} flags
 */
function fieldsOf(flags) {
  /** @type {Record<string, string[]>} */
  const fields = {};
  for (const [, name = "", quoted] of flags.matchAll(FLAG)) {
    const bare = name === "crisp" ? "both" : "on";
    const value = quoted?.replace(/'([^']*)'|\\(')/g, "$1$2") ?? bare;
    fields[name] = [...(fields[name] ?? []), value];
  }
  return fields;
}

/**
 * @param {Row} row
 * @param {Cell} cell
 */
function entry({ formula, question }, { logic, verdict, reason, line }) {
  if (verdict === "error") return html("td", { class: "quiet", title: reason }, line ? "not expressible" : "refused");
  const href = link({ ask: question, formula, ...fieldsOf(logic) });
  return html("td", { "data-verdict": verdict, title: reason }, html("a", { href, class: "word" }, verdict));
}

/** @param {Row} row */
function line(row) {
  const { name, formula, verdicts } = row;
  const head = html("th", { scope: "row" }, html("span", { class: "quiet" }, `${name} `), formula && typeset.formula(formula));
  if (verdicts.some(({ verdict }) => verdict !== "error")) return html("tr", {}, head, ...verdicts.map((cell) => entry(row, cell)));
  return html("tr", {}, head, html("td", { colspan: verdicts.length, class: "mistake" }, typeset.prose(verdicts[0]?.reason ?? "")));
}

/**
 * @param {Fields} given
 * @param {import("./run.js").Run} run
 */
export async function table({ question, ...given }, run) {
  const fields = { ...given, sat: question === "sat" };
  const text = await run.track((signal) => askText("table", fields, signal));
  /** @type {Row[]} */
  const rows = text.trimEnd().split("\n").map((row) => JSON.parse(row));
  const columns = rows[0]?.verdicts ?? [];
  const head = html("tr", {}, html("th", { scope: "col" }, "Formula"),
    ...columns.map(({ column, logic }) => html("th", { scope: "col", title: logic }, column)));
  const terse = columns.length > MOST_IN_WORDS;
  const warnings = new Set(rows.flatMap(({ warnings = [] }) => warnings));
  return [card("Verdicts", ...[...warnings].map(typeset.warning),
    html("p", { class: "quiet" }, terse && `✓ is ${fields.sat ? "satisfiable" : "valid"}, and ✗ is not. `, "Pick a verdict for its evidence."),
    html("div", { class: terse ? "table verdicts terse" : "table verdicts" },
      html("table", {}, html("thead", {}, head), html("tbody", {}, ...rows.map(line)))),
    exports("table", ["text", "csv", "markdown", "latex", "json"], "table", () => fields, run))];
}
