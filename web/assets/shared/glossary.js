// Shows what a word means while it is pointed at, tapped or focused. The texts are Go's, in data-gloss.

/** Pixels between the box and its word, or the window's edge. */
const gap = 6;

export function explainTerms() {
  const box = document.createElement("div");
  Object.assign(box, { id: "gloss", hidden: true }).setAttribute("role", "tooltip");
  (document.querySelector("main") ?? document.body).append(box);
  /** @type {HTMLElement | null | undefined} */
  let word;

  const place = () => {
    box.hidden = !word?.isConnected;
    if (!word || box.hidden) return;
    const { left, top, bottom } = word.getBoundingClientRect();
    const below = top < box.offsetHeight + 2 * gap;
    box.style.left = `${Math.max(gap, Math.min(left, document.documentElement.clientWidth - box.offsetWidth - gap))}px`;
    box.style.top = `${below ? bottom + gap : top - gap - box.offsetHeight}px`;
  };
  /** @param {EventTarget | null} target */
  const explain = (target) => {
    word = target instanceof Element ? /** @type {HTMLElement | null} */ (target.closest("[data-gloss]")) : null;
    box.textContent = word?.dataset.gloss ?? "";
    place();
  };

  addEventListener("focusin", ({ target }) => {
    explain(target);
    if (word && target instanceof Element && !target.hasAttribute("aria-describedby")) target.setAttribute("aria-describedby", box.id);
  });
  addEventListener("click", ({ target }) => explain(target));
  addEventListener("focusout", () => explain(null));
  addEventListener("pointerover", ({ target, pointerType }) => {
    const term = target instanceof Element && target.matches(".term") ? target : null;
    if (pointerType !== "touch" && (term || !word?.contains(document.activeElement))) explain(term);
  });
  addEventListener("keydown", ({ key }) => key !== "Tab" && explain(null));
  addEventListener("scroll", place, true);
}
