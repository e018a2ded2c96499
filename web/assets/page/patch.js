// Brings the document in line with HTML from Go, keeping focus, caret and drags.
import { Idiomorph } from "idiomorph";

const fields = "input, select, option, textarea";
const template = document.createElement("template");

/** The text field with typing that Go has not seen yet. @type {EventTarget | null} */
let unsent = null;
addEventListener("input", ({ target }) => {
  unsent = target instanceof HTMLTextAreaElement || (target instanceof HTMLInputElement && target.type === "text") ? target : null;
});
addEventListener("change", () => (unsent = null), true);

/**
 * @param {Node} old
 * @param {Node} next
 * @returns {boolean} whether idiomorph should look into the node
 */
function beforeNodeMorphed(old, next) {
  if (!(old instanceof HTMLElement && next instanceof HTMLElement)) return true;
  if (old.classList.contains("plot") && old.id === next.id) {
    old.ariaLabel = next.ariaLabel; // the rest belongs to ECharts
    return false;
  }
  if (old.id === "blocks" || (old.classList.contains("keep") && old.id === next.id)) return false;
  // A field can differ from its HTML, by what the visitor has done to it.
  return !old.isEqualNode(next) || old.matches(fields) || old.querySelector(fields) !== null;
}

/**
 * Keeps a patch from removing the attribute "open". Go hears a moment late that a fold has opened, so its HTML
 * could shut the fold again. A dialog must be shut by close(), which `patch` calls.
 * @param {string} name
 * @param {Element} element
 * @param {"update" | "remove"} change
 */
const beforeAttributeUpdated = (name, element, change) => !(name === "open" && change === "remove" && element.matches("details, dialog"));

/**
 * @param {string} attribute
 * @param {Element | null} from
 */
function copyToRoot(attribute, from) {
  const value = from?.getAttribute(attribute);
  if (typeof value === "string") document.documentElement.setAttribute(attribute, value);
  else document.documentElement.removeAttribute(attribute);
}

/**
 * @param {string} id
 * @param {string} html
 */
export function patch(id, html) {
  const region = document.getElementById(id);
  if (!region) return;
  // Closing a dialog, rather than just removing it, hands the focus back.
  if (id === "dialog" && !html.includes("<dialog")) region.querySelector("dialog")?.close();
  template.innerHTML = html; // quicker than the parser that idiomorph would start
  Idiomorph.morph(region, template.content.firstElementChild, {
    ignoreActiveValue: unsent === document.activeElement,
    restoreFocus: false,
    callbacks: { beforeNodeMorphed, beforeAttributeUpdated },
  });
  // The styles look for these on the root. With :has(), the browser would search the whole page at every step.
  if (id === "toolbar") copyToRoot("data-presents", region);
  if (id === "tour") copyToRoot("data-tour", region.firstElementChild);
  if (id === "dialog") /** @type {HTMLDialogElement | null} */ (region.querySelector("dialog:not([open])"))?.showModal();
}

/** @param {Update} update */
export function patchBlocks({ blocks, blockCount }) {
  const layer = document.getElementById("blocks");
  if (!layer || !blocks) return;
  for (let count = layer.childElementCount; count > blockCount; count--) layer.lastElementChild?.remove();
  for (const [at, [className, style, title, which, text]] of Object.entries(blocks)) {
    const block = /** @type {HTMLElement} */ (layer.children[Number(at)] ?? layer.appendChild(document.createElement("div")));
    block.style.cssText = style;
    if (block.className !== className) block.className = className;
    if (block.title !== title) block.title = title;
    if (block.dataset.with !== which) block.dataset.with = which;
    if (block.textContent !== text) block.textContent = text;
  }
}
