// The picture of a model, in which worlds are selected and moved, and edges are drawn.
//
// The engine draws it. During a drag the page only shifts one world, or shows a line, and the
// picture is drawn again when the pointer lets go.

import { html, svg } from "./dom.js";

/** @typedef {import("./draft.js").Point} Point */
/** @typedef {import("./draft.js").World} World */

/** A pointer that travels fewer pixels has clicked, and not dragged. */
const JITTER = 5;
/** How far an arrow key moves a world, in the picture's units. @type {Record<string, Point>} */
const NUDGES = { ArrowLeft: [-10, 0], ArrowRight: [10, 0], ArrowUp: [0, -10], ArrowDown: [0, 10] };
/** The radius of the handle from which an edge is drawn, and of the area that a finger may hit. */
const HANDLE = 5;
const REACH = 10;
/** A wide picture shrinks to this share of its size, which is still legible, and scrolls from there on. */
const LEAST_ZOOM = 0.7;

/**
 * Follows a pointer from when it goes down on a shape until it lets go.
 * @param {SVGGraphicsElement} shape
 * @param {{moved: (from: Point, to: Point) => void, dropped: (from: Point, to: Point) => void,
 *   clicked: () => void, ended: () => void}} on
 */
function draggable(shape, on) {
  // A finger would otherwise scroll the page.
  shape.addEventListener("touchstart", (event) => event.preventDefault(), { passive: false });
  shape.addEventListener("pointerdown", (down) => {
    const toPicture = shape.getScreenCTM()?.inverse();
    if (down.button !== 0 || !toPicture) return;
    /** @type {(event: PointerEvent) => Point} */
    const place = ({ clientX, clientY }) => {
      const { x, y } = new DOMPoint(clientX, clientY).matrixTransform(toPicture);
      return [x, y];
    };
    const drag = new AbortController();
    const { signal } = drag;
    let hasMoved = false;
    shape.setPointerCapture(down.pointerId);
    // The keys that undo are heard only within the editor, and a handle does not outlast its drag.
    down.preventDefault();
    /** @type {HTMLElement | null} */ (shape.closest(".picture"))?.focus({ preventScroll: true });
    shape.addEventListener("pointermove", (event) => {
      hasMoved ||= Math.hypot(event.clientX - down.clientX, event.clientY - down.clientY) > JITTER;
      if (hasMoved) on.moved(place(down), place(event));
    }, { signal });
    shape.addEventListener("pointerup", (event) => {
      drag.abort();
      if (hasMoved) on.dropped(place(down), place(event));
      else on.clicked();
    }, { signal });
    shape.addEventListener("pointercancel", () => {
      drag.abort();
      on.ended();
    }, { signal });
  });
}

export class Canvas {
  element = html("div", { class: "picture", tabindex: -1 });
  /** @type {Map<World, SVGGElement>} */
  #shapes = new Map();
  /** @type {Map<World, Point>} Where each world's centre is, once the next picture has come. */
  #centres = new Map();
  #handle = svg("g");
  #draft;
  #select;

  /**
   * @param {import("./draft.js").Draft} draft
   * @param {(world: World, enter?: boolean) => void} select With `enter`, the focus goes to its controls.
   */
  constructor(draft, select) {
    this.#draft = draft;
    this.#select = select;
  }

  /** @param {string} source The draft's picture, in SVG. */
  show(source) {
    const focused = [...this.#shapes.values()].findIndex((shape) => shape === document.activeElement);
    const picture = new DOMParser().parseFromString(source, "image/svg+xml").documentElement;
    picture.setAttribute("role", "group");
    picture.style.minWidth = `${LEAST_ZOOM * Number(picture.getAttribute("width"))}px`;
    this.#shapes.clear();
    this.#centres.clear();
    for (const [index, world] of this.#draft.worlds.entries()) {
      const shape = picture.querySelector(`[data-world="${index}"]`);
      if (shape instanceof SVGGElement) this.#enliven(world, shape);
      for (const arrow of picture.querySelectorAll(`[data-from="${index}"]`)) {
        arrow.addEventListener("click", () => this.#select(world));
      }
    }
    this.element.replaceChildren(picture);
    [...this.#shapes.values()][focused]?.focus({ preventScroll: true });
  }

  /** Marks the selected world, and gives it the handle. */
  showSelection() {
    const world = this.#draft.selected;
    for (const [other, shape] of this.#shapes) shape.setAttribute("aria-pressed", String(other === world));
    this.#handle.remove();
    const shape = this.#shapes.get(world);
    if (!shape) return;
    const { x, y, width, height } = this.#frame(shape);
    this.#handle = this.#newHandle(world, [x + width, y + height]);
    shape.parentNode?.append(this.#handle);
  }

  /** @param {SVGGElement} shape */
  #frame(shape) {
    const frame = shape.querySelector("rect");
    const length = (/** @type {string} */ name) => Number(frame?.getAttribute(name));
    return new DOMRect(length("x"), length("y"), length("width"), length("height"));
  }

  /**
   * @param {World} world
   * @param {SVGGElement} shape
   */
  #enliven(world, shape) {
    this.#shapes.set(world, shape);
    this.#centres.set(world, [Number(shape.dataset.x), Number(shape.dataset.y)]);
    shape.tabIndex = 0;
    shape.setAttribute("role", "button");
    shape.setAttribute("aria-label", `World ${world.name}`);
    shape.addEventListener("keydown", (event) => {
      const nudge = NUDGES[event.key];
      if (nudge) this.#move(world, nudge);
      else if (event.key === "Enter" || event.key === " ") this.#select(world, true);
      else return;
      event.preventDefault();
    });
    draggable(shape, {
      moved: (from, to) => {
        shape.setAttribute("transform", `translate(${to[0] - from[0]} ${to[1] - from[1]})`);
        shape.ownerSVGElement?.classList.add("dragging");
      },
      dropped: (from, to) => this.#move(world, [to[0] - from[0], to[1] - from[1]]),
      clicked: () => this.#select(world),
      ended: () => {
        shape.removeAttribute("transform");
        shape.ownerSVGElement?.classList.remove("dragging");
      },
    });
  }

  /** Keeps every world where it is drawn, so that a change to one does not shuffle the others. */
  #pin() {
    for (const [world, [x, y]] of this.#centres) world.place = [Math.round(x), Math.round(y)];
  }

  /**
   * @param {World} world
   * @param {Point} shift
   */
  #move(world, shift) {
    const [x, y] = this.#centres.get(world) ?? [0, 0];
    this.#centres.set(world, [x + shift[0], y + shift[1]]);
    this.#draft.edit(() => {
      this.#draft.selected = world;
      this.#pin();
    });
  }

  /**
   * @param {World} world
   * @param {Point} centre
   */
  #newHandle(world, [x, y]) {
    const line = svg("path", { class: "rubber" });
    const handle = svg("g", { class: "handle", "aria-hidden": "true" },
      svg("title", {}, "Drag to a world, or to an empty place, for an edge"), line,
      svg("circle", { class: "reach", cx: x, cy: y, r: REACH }), svg("circle", { cx: x, cy: y, r: HANDLE }),
      svg("path", { d: `M${x - HANDLE / 2},${y}h${HANDLE}M${x},${y - HANDLE / 2}v${HANDLE}` }));
    const ended = () => line.removeAttribute("d");
    draggable(handle, {
      moved: (_, to) => line.setAttribute("d", `M${x},${y}L${to}`),
      dropped: (_, to) => {
        ended();
        this.#connect(world, to);
      },
      clicked: ended,
      ended,
    });
    return handle;
  }

  /**
   * Draws an edge to the world at a point, or to a new one there.
   * @param {World} world
   * @param {Point} point
   */
  #connect(world, [x, y]) {
    const draft = this.#draft;
    const [target] = [...this.#shapes].find(([, shape]) => {
      const { left, right, top, bottom } = this.#frame(shape);
      return left <= x && x <= right && top <= y && y <= bottom;
    }) ?? [];
    if (target && draft.joins(world, target)) return;
    draft.edit(() => {
      this.#pin();
      draft.addEdge(world, target ?? draft.addWorld([Math.round(x), Math.round(y)]));
    });
  }
}
