// The paper's formulas, as links to questions.

import { html } from "./dom.js";
import { link } from "./question.js";
import * as typeset from "./typeset.js";

/** @type {[string, {formula: string} & Record<string, string>][]} */
const EXAMPLES = [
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
];

export function examples() {
  return EXAMPLES.map(([title, settings]) => {
    const href = link({ ask: "prove", ...settings });
    const caption = html("span", { class: "quiet" }, title);
    return html("li", {}, html("a", { href }, typeset.formula(settings.formula), caption));
  });
}
