// A model that is being edited: its changes, their undoing, and where its worlds are drawn.

/** @typedef {import("./api.js").Model} Model */
/** @typedef {import("./api.js").Edge} Edge */
/** @typedef {[number, number]} Point */
/** @typedef {import("./api.js").World & {place?: Point}} World */
/** @typedef {Record<string, Point>} Layout The centres of worlds, by name. */
/** @typedef {{worlds: World[], edges: Edge[], root: number, selected: number}} Snapshot */

/** Stands in where the types cannot tell that a model has a world. @type {World} */
const NOWHERE = { name: "", values: {} };

export class Draft {
  /** @type {World[]} */
  worlds = [];
  /** @type {Edge[]} */
  edges = [];
  /** The world that the question is about. */
  root = NOWHERE;
  selected = NOWHERE;
  /** @type {string[]} The variables of the question. */
  variables = [];
  /** Whose the next edge is. */
  agent;
  /** @type {Snapshot[]} */
  #past = [];
  /** @type {Snapshot[]} */
  #future = [];
  /** @type {unknown} The control that made the last change. */
  #lastControl;
  #changed;

  /**
   * @param {{notation: import("./typeset.js").Notation, mono: boolean, folds: boolean, agents: string[]}} logic
   *   `mono` if R⁺ and R⁻ move together, and `folds` if a world may be given a grid.
   * @param {(reshaped: boolean) => void} changed It is reshaped unless a control changed what it shows.
   */
  constructor(logic, changed) {
    this.logic = logic;
    this.agent = logic.agents[0] ?? "";
    this.#changed = changed;
  }

  /** @returns {Model} */
  get model() {
    return { worlds: this.worlds.map(({ name, values, grid }) => ({ name, values, grid })), edges: this.edges };
  }

  /** @returns {Layout | undefined} Nothing, if no world has been put in a place. */
  get layout() {
    const placed = this.worlds.flatMap(({ name, place }) => (place ? [[name, place]] : []));
    return placed.length ? Object.fromEntries(placed) : undefined;
  }

  get canUndo() {
    return this.#past.length > 0;
  }

  get canRedo() {
    return this.#future.length > 0;
  }

  /**
   * Takes a copy of a model. This is no step to undo, unless it is done within `edit`.
   * @param {Model} model
   * @param {string | undefined} root
   * @param {Layout} layout
   */
  load(model, root, layout = {}) {
    const { worlds, edges } = structuredClone(model);
    this.worlds = worlds.map((world) => ({ ...world, place: Object.hasOwn(layout, world.name) ? layout[world.name] : undefined }));
    this.edges = edges;
    this.root = this.worlds.find(({ name }) => name === root) ?? this.worlds[0] ?? NOWHERE;
    this.selected = this.root;
  }

  /**
   * Makes a change that can be undone. A run of changes by one control, such as a slider, is one step.
   * @param {() => void} change
   * @param {unknown} [control]
   */
  edit(change, control) {
    if (!control || control !== this.#lastControl) this.#past.push(this.#snapshot());
    this.#lastControl = control;
    this.#future = [];
    change();
    this.#changed(!control);
  }

  undo() {
    this.#travel(this.#past, this.#future);
  }

  redo() {
    this.#travel(this.#future, this.#past);
  }

  /**
   * @param {Snapshot[]} source
   * @param {Snapshot[]} keep
   */
  #travel(source, keep) {
    const snapshot = source.pop();
    if (!snapshot) return;
    keep.push(this.#snapshot());
    this.worlds = snapshot.worlds;
    this.edges = snapshot.edges;
    this.root = this.worlds[snapshot.root] ?? NOWHERE;
    this.selected = this.worlds[snapshot.selected] ?? NOWHERE;
    this.#lastControl = undefined;
    this.#changed(true);
  }

  /** @returns {Snapshot} */
  #snapshot() {
    const { worlds, edges } = this;
    return structuredClone({ worlds, edges, root: worlds.indexOf(this.root), selected: worlds.indexOf(this.selected) });
  }

  /**
   * Whether the current agent has an edge between these worlds, apart from any with a scale.
   * @param {World} from
   * @param {World} to
   */
  joins(from, to) {
    const isOwn = (/** @type {Edge} */ edge) => (edge.agent ?? "") === this.agent && !edge.scale;
    return this.edges.some((edge) => edge.from === from.name && edge.to === to.name && isOwn(edge));
  }

  // What follows is for use within `edit`.

  /** @param {Point} [place] */
  addWorld(place) {
    let number = this.worlds.length;
    while (this.worlds.some(({ name }) => name === `w${number}`)) number += 1;
    /** @type {World} */
    const world = { name: `w${number}`, values: {}, place };
    if (this.logic.notation === "classical") for (const name of this.variables) world.values[name] = ["0", "1"];
    this.worlds.push(world);
    return world;
  }

  /** @param {World} world */
  removeWorld(world) {
    this.worlds = this.worlds.filter((other) => other !== world);
    this.edges = this.edges.filter(({ from, to }) => from !== world.name && to !== world.name);
    this.selected = this.worlds[0] ?? NOWHERE;
    if (this.root === world) this.root = this.selected;
  }

  /**
   * @param {World} world
   * @param {string} name
   */
  rename(world, name) {
    for (const edge of this.edges) {
      if (edge.from === world.name) edge.from = name;
      if (edge.to === world.name) edge.to = name;
    }
    world.name = name;
  }

  /**
   * @param {World} from
   * @param {World} to
   */
  addEdge(from, to) {
    const hasMinus = this.logic.mono || this.logic.notation !== "degrees";
    this.edges.push({ from: from.name, to: to.name, agent: this.agent || undefined, plus: "1", minus: hasMinus ? "1" : "0" });
  }
}
