// Gives each page of the manual a link to the playground, which is the folder above it.

/* global path_to_root -- mdBook defines it. */

const link = document.createElement("a");
link.href = `${path_to_root}../`;
link.textContent = "Playground";
link.style.cssText = "color: var(--links); line-height: var(--menu-bar-height)";
document.querySelector(".right-buttons")?.prepend(link);
