// A value as a point in the square of truth and falsity.

import { svg } from "./dom.js";
import { approximately } from "./typeset.js";

/** The square's place in its picture, which leaves room for the labels of the axes. */
const LEFT = 30;
const TOP = 18;
const SIDE = 140;

/**
 * @param {number} x
 * @param {number} y
 * @param {string} text
 * @param {import("./dom.js").Attributes} attributes
 */
function label(x, y, text, attributes = {}) {
  return svg("text", { x, y, "text-anchor": "middle", ...attributes }, text);
}

/**
 * The square, with a dot for `value` and a ring for each value in `others`.
 * @param {import("./api.js").Value} value
 * @param {import("./api.js").Value[]} others
 */
export function square(value, others) {
  const place = (/** @type {import("./api.js").Value} */ [truth, falsity]) => ({
    cx: LEFT + SIDE * approximately(truth),
    cy: TOP + SIDE * (1 - approximately(falsity)),
  });
  const right = LEFT + SIDE;
  const bottom = TOP + SIDE;
  const { cx, cy } = place(value);
  const name = `Truth ${value[0]}, falsity ${value[1]}`;
  return svg("svg", { class: "square", viewBox: "0 0 200 196", role: "img", "aria-label": name },
    svg("rect", { x: LEFT, y: TOP, width: SIDE, height: SIDE }),
    svg("path", { class: "guide", d: `M${LEFT},${TOP}L${right},${bottom}` }),
    svg("path", { class: "drop", d: `M${LEFT},${cy}H${cx}V${bottom}` }),
    label(LEFT, TOP - 9, "false"),
    label(right, TOP - 9, "both"),
    label(LEFT, bottom + 17, "neither"),
    label(right, bottom + 17, "true"),
    label(LEFT + SIDE / 2, bottom + 30, "truth →", { class: "axis" }),
    label(0, 0, "falsity →", { class: "axis", transform: `translate(14 ${TOP + SIDE / 2}) rotate(-90)` }),
    ...others.map((other) => svg("circle", { class: "other", r: 3, ...place(other) })),
    svg("circle", { class: "point", r: 5.5, cx, cy }));
}
