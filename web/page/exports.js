// Buttons that save what the engine writes.

import { askText } from "./api.js";
import { button, html, message } from "./dom.js";
import { prose } from "./typeset.js";

/** @type {Record<string, {label: string, suffix: string, fields?: import("./api.js").Fields}>} */
const KINDS = {
  text: { label: "Text", suffix: "txt" },
  json: { label: "JSON", suffix: "json" },
  csv: { label: "CSV", suffix: "csv" },
  markdown: { label: "Markdown", suffix: "md" },
  latex: { label: "LaTeX", suffix: "tex", fields: { document: true } },
  svg: { label: "SVG", suffix: "svg" },
  dot: { label: "DOT", suffix: "dot" },
  certificate: { label: "Certificate", suffix: "cert" },
};

/**
 * @param {string} name
 * @param {string} text
 */
function save(name, text) {
  const href = URL.createObjectURL(new Blob([text], { type: "application/octet-stream" }));
  html("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/**
 * A row with a button for each format.
 * @param {string} stem The files' name.
 * @param {string[]} formats
 * @param {string} command
 * @param {() => import("./api.js").Fields} fields
 * @param {import("./run.js").Run} run
 */
export function exports(stem, formats, command, fields, run) {
  const trouble = html("span", { class: "mistake", role: "alert" });
  const buttons = formats.map((format) => {
    const { label, suffix, fields: more } = KINDS[format] ?? { label: format, suffix: format };
    const download = async () => {
      trouble.replaceChildren();
      try {
        const text = await run.track((signal) => askText(command, { ...fields(), ...more, format }, signal));
        save(`${stem}.${suffix}`, text);
      } catch (error) {
        trouble.replaceChildren(prose(message(error)));
      }
    };
    return button(label, download, { class: "small", "aria-label": `Download the ${stem} as ${label}` });
  });
  return html("div", { class: "exports" }, html("span", { class: "quiet" }, "Download"), ...buttons, trouble);
}
