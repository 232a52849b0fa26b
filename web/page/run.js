// The work on one question, which Stop and the next question end.

import { byId, html } from "./dom.js";

export class Run {
  /** @type {Set<AbortController>} */
  #searches = new Set();
  #life = new AbortController();
  #busyChanged;
  /** Fires when another question takes this one's place. */
  over = this.#life.signal;
  /** Where its answer goes. */
  panel = html("div", { class: "panels" });

  /** @param {() => void} busyChanged Called when a search starts or ends. */
  constructor(busyChanged) {
    this.#busyChanged = busyChanged;
  }

  /**
   * Does something that may take long, and that Stop ends.
   * @template T
   * @param {(signal: AbortSignal) => Promise<T>} search
   */
  async track(search) {
    this.over.throwIfAborted();
    const controller = new AbortController();
    this.#searches.add(controller);
    this.#busyChanged();
    try {
      return await search(controller.signal);
    } finally {
      this.#searches.delete(controller);
      this.#busyChanged();
    }
  }

  get busy() {
    return this.#searches.size > 0;
  }

  stop() {
    for (const search of this.#searches) search.abort(new Error("Stopped."));
  }

  end() {
    this.#life.abort();
    this.stop();
  }

  /**
   * Tells a screen reader the gist.
   * @param {string} gist
   */
  announce(gist) {
    byId("announcement", HTMLElement).textContent = gist;
  }
}
