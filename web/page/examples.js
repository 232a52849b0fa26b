// Questions to start from, as links.

import { html } from "./dom.js";
import { link } from "./question.js";
import * as typeset from "./typeset.js";

/** @typedef {[string, {formula?: string, shown?: string} & import("./api.js").Fields]} Example */

const RAIN = { global: ["rain -> wet"], assume: ["0.7 -> [ann]rain"] };
const AXIOMS = "T: []p -> p\nD: []p -> <>p\nB: p -> []<>p\n4: []p -> [][]p\n5: <>p -> []<>p";

/** An example with no formula of its own has one that is `shown`. @type {Record<string, Example[]>} */
const EXAMPLES = {
  "Frames, agents and premises": [
    ["Classical S4 proves the axiom 4", { formula: "[]p -> [][]p", logic: "k", frames: ["s4"] }],
    ["The smallest S4 model against the axiom 5", { formula: "<>p -> []<>p", logic: "k", frames: ["s4"], smallest: true }],
    ["Ann’s beliefs are those of KD45", { formula: "<ann>[ann]p -> [ann]p", frames: ["ann:kd45"] }],
    ["Ann knows that Bob believes it. Is it so?", { formula: "[ann][bob]p -> p", logic: "k", frames: ["ann:s5", "bob:kd45"] }],
    ["A standing rule, and a report that is 70% sure", { formula: "0.7 -> [ann]wet", ...RAIN }],
    ["Bounds: how true must it be?", { ask: "bounds", formula: "[ann]wet", ...RAIN }],
    ["Only infinite models: p must rise for ever", { ask: "sat", formula: "~~p", logic: "kbig", global: ["~^(<>p -> p)"] }],
    ["A table of five axioms on graded frames", { ask: "table", shown: "[]p -> <>p, …", file: AXIOMS, in: ["t", "d", "b", "s4", "s5"].map((name) => `--frames ${name}`) }],
    ["Is the axiom 4 independent of T?", { ask: "correspond", formula: "[]p -> [][]p", given: ["[]p -> p"], logic: "k", worlds: 3, degrees: 2 }],
  ],
  "The paper’s formulas, and a few more": [
    ["The worked tableau", { formula: "[]p -> []!<>p" }],
    ["The axiom K", { formula: "[](p -> q) -> []p -> []q" }],
    ["Box distributes over conjunction", { formula: "[](p & q) -> []p & []q" }],
    ["A contradiction does not explode", { formula: "[](p & !p) -> []q" }],
    ["Theorem 2: a law of KbiG is lost", { formula: "<>~~p -> ~~<>p" }],
    ["Theorem 5: box and diamond are not dual", { formula: "[]p <-> !<>!p" }],
    ["Theorem 6: valid with finite branching only", { formula: "~~[](p | ~p)" }],
    ["Satisfiable: sources that disagree", { ask: "sat", formula: "<>p & <>!p & []!q" }],
    ["Theorem 1: can it be defined without a box?", { ask: "define", formula: "[]p" }],
    ["Theorem 4: which frames does it define?", { ask: "correspond", formula: "^[]p -> []^p" }],
    ["Which crisp frames does it define?", { ask: "correspond", formula: "[]p -> p", crisp: "both" }],
    ["Its values in a model of five worlds", { ask: "eval", formula: "[]p -> <>p" }],
  ],
};

/** @param {Example} example */
function item([title, { shown, ...fields }]) {
  const href = link({ ask: "prove", ...fields });
  const caption = html("span", { class: "quiet" }, title);
  return html("li", {}, html("a", { href }, typeset.formula(shown ?? fields.formula ?? ""), caption));
}

export function examples() {
  return Object.entries(EXAMPLES).map(([title, group]) =>
    html("section", { "aria-label": title }, html("h2", {}, title), html("ul", {}, ...group.map(item))));
}
