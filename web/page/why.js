// What a verdict rests on: a few of the frame properties and premises, with none to spare.

import { askVerdict } from "./api.js";
import * as assumptions from "./assumptions.js";
import { button, card, html, message } from "./dom.js";
import { LOGIC, link, only } from "./question.js";
import * as typeset from "./typeset.js";

/** @typedef {import("./api.js").Fields} Fields */
/** @typedef {import("./api.js").Why} Why */

/**
 * The items, and a link to the same question under just those.
 * @param {Why} why
 * @param {Fields} question With its tab as `ask`.
 */
export function grounds(why, question) {
  const { frames, global, assume, origins, unneeded, instead, clash } = why;
  if (!frames.length && !origins.length) return [html("p", {}, "It needs no premise and no frame property.")];
  const names = origins.flatMap(({ name }) => name ?? []);
  const subject = clash ? "These have no model" : "These are enough";
  const href = link({ ...only(question, "ask", "formula", ...LOGIC), frames, global, assume });
  return [
    html("p", {}, why.minimal ? `${subject}, and none can be dropped.` : `${subject}. A limit came before each was shown to be needed.`),
    assumptions.summary({ frames, global, assume }),
    names.length > 0 && html("p", {}, `By name: ${names.join(", ")}.`),
    instead && html("p", {}, "The frame properties give ", html("code", {}, instead), ", and that is enough."),
    unneeded.length > 0 && html("p", {}, "Not needed: ", html("code", {}, unneeded.join(", ")), "."),
    why.further_clash && html("p", {}, "Without these premises, the others still have no model."),
    html("p", {}, html("a", { href, class: "next" }, "Ask under just these")),
  ];
}

/**
 * A card that finds the reasons when it is asked to, since that takes further searches.
 * @template {import("./api.js").Answer} Reply
 * @param {string} command
 * @param {Fields} fields
 * @param {import("./run.js").Run} run
 * @param {(reply: Reply) => import("./dom.js").Child[]} show
 */
export function whyCard(command, fields, run, show) {
  const place = html("div");
  const asked = { ...fields, why: true, no_model: true, smallest: undefined };
  const find = async () => {
    try {
      const reply = await run.track((signal) => askVerdict(command, asked, signal));
      const shown = reply.reason ? [html("p", {}, typeset.prose(`No reason: ${reply.reason}.`)), again] : show(reply);
      place.replaceChildren(html("div", { tabindex: -1 }, ...shown));
      place.querySelector("div")?.focus();
    } catch (error) {
      place.replaceChildren(html("p", { class: "mistake", role: "alert" }, typeset.prose(message(error))), again);
    }
  };
  const again = button("What does it rest on?", find);
  place.append(again);
  return card("Why", place);
}
