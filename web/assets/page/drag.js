// Drags by mouse, pen and touch. Each measures the pointer and leaves the meaning to Go.
import { actionOf, argumentsOf, closest, newGesture } from "./input.js";

/**
 * @typedef {object} Drag
 * @property {(event: PointerEvent) => void} move
 * @property {(event: PointerEvent) => void} [drop]
 * @property {() => void} [end] tidies up, after a drop or a cancellation
 * @typedef {(element: HTMLElement, down: PointerEvent, dispatch: Dispatch) => Drag} Starter
 */

/** A press counts as a drag once the pointer has moved this many pixels. */
const slack = 5;
const pixelsPerDoubling = 24;

/**
 * Marks the lane at a point. Without a point, it only clears the mark.
 * @param {MouseEvent} [point]
 * @returns {number | null | undefined} its connection, null for the waiting row, or undefined for no lane
 */
export function aimAtLane(point) {
  document.querySelector("[data-aimed]")?.removeAttribute("data-aimed");
  const under = point ? document.elementsFromPoint(point.clientX, point.clientY) : [];
  const lane = /** @type {HTMLElement | undefined} */ (under.find((element) => element.matches("[data-lane]")));
  lane?.setAttribute("data-aimed", "");
  return lane && (lane.dataset.lane ? Number(lane.dataset.lane) : null);
}

/**
 * @param {string} className
 * @returns {HTMLElement} an element that floats over the page
 */
function floating(className) {
  const element = document.body.appendChild(document.createElement("div"));
  element.className = className;
  element.ariaHidden = "true";
  return element;
}

/**
 * @param {string} label
 * @param {"new" | "block"} what a new component goes to the stage as a whole, and a block to one lane
 * @param {(connection: number | null | undefined, event: PointerEvent) => void} dropped
 * @returns {Drag}
 */
function carry(label, what, dropped) {
  const load = floating("load");
  document.body.dataset.carrying = what;
  load.textContent = label;
  return {
    move(event) {
      load.style.translate = `${event.clientX}px ${event.clientY}px`;
      if (what === "block") aimAtLane(event);
    },
    drop: (event) => dropped(aimAtLane(event), event),
    end() {
      load.remove();
      delete document.body.dataset.carrying;
      aimAtLane();
    },
  };
}

/**
 * @param {HTMLElement} handle
 * @returns {number[]} the plane's left, right, bottom and top, and the reference's time and cost
 */
export function referenceRange(handle) {
  return (handle.dataset.range ?? "").split(" ").map(Number);
}

/** @param {HTMLElement} marker of an event on the timeline */
export function secondsPerPixel(marker) {
  const timeline = /** @type {HTMLElement} */ (marker.parentElement);
  return Number(timeline.dataset.seconds) / timeline.clientWidth;
}

/** @param {number} part */
const clamp = (part) => Math.max(0, Math.min(1, part));

/** @type {Record<string, Starter>} */
const starters = {
  palette: (chip, _, dispatch) =>
    carry(chip.textContent ?? "", "new", (_connection, event) => {
      const onStage = document.elementFromPoint(event.clientX, event.clientY)?.closest(".field");
      if (onStage) dispatch(actionOf(chip));
    }),

  block(layer, down, dispatch) {
    const block = /** @type {HTMLElement} */ (down.target);
    const [which, type] = [argumentsOf(block), layer.dataset.drop ?? ""];
    const { right, width } = block.getBoundingClientRect();
    const grip = down.pointerType === "touch" ? 12 : 7;
    if (!("resizes" in layer.dataset) || width < 3 * grip || down.clientX < right - grip) {
      return carry(block.title, "block", (connection) => connection !== undefined && dispatch({ type, ...which, connection }));
    }
    const gesture = newGesture();
    return { move: (event) => dispatch({ type: "scale-size", ...which, gesture, factor: 1 + (event.clientX - down.clientX) / width }) };
  },

  rate(edge, down, dispatch) {
    const gesture = newGesture();
    return {
      move: (event) =>
        dispatch({ type: "scale-rate", ...argumentsOf(edge), gesture, doublings: (event.clientY - down.clientY) / pixelsPerDoubling }),
    };
  },

  event(marker, down, dispatch) {
    const [gesture, perPixel] = [newGesture(), secondsPerPixel(marker)];
    return {
      move: (event) =>
        dispatch({ type: "shift-event", ...argumentsOf(marker), gesture, seconds: (event.clientX - down.clientX) * perPixel }),
    };
  },

  wire(_, down, dispatch) {
    const line = floating("drawn-wire");
    const network = /** @type {HTMLElement} */ (document.querySelector(".network"));
    // The last third of the way counts as arriving: a thumb cannot always reach the edge.
    /** @param {PointerEvent} event */
    const arrived = (event) => event.clientX - down.clientX > ((network.getBoundingClientRect().left - down.clientX) * 2) / 3;
    return {
      move(event) {
        const [dx, dy] = [event.clientX - down.clientX, event.clientY - down.clientY];
        Object.assign(line.style, {
          translate: `${down.clientX}px ${down.clientY}px`,
          width: `${Math.hypot(dx, dy)}px`,
          rotate: `${Math.atan2(dy, dx)}rad`,
        });
        network.toggleAttribute("data-aimed", arrived(event));
      },
      drop: (event) => arrived(event) && dispatch({ type: "add-connection" }),
      end() {
        line.remove();
        network.removeAttribute("data-aimed");
      },
    };
  },

  reference(handle, _, dispatch) {
    const gesture = newGesture();
    const plot = /** @type {HTMLElement} */ (handle.parentElement).getBoundingClientRect();
    const [left, right, bottom, top] = referenceRange(handle);
    return {
      move(event) {
        const time = left + clamp((event.clientX - plot.left) / plot.width) * (right - left);
        const cost = bottom + clamp((plot.bottom - event.clientY) / plot.height) * (top - bottom);
        dispatch({ type: "move-target", time, cost, gesture });
      },
    };
  },
};

/** The browser sends a click when a drag ends. This keeps it from reaching the page. */
function swallowClick() {
  /** @param {Event} event */
  const swallow = (event) => event.stopImmediatePropagation();
  addEventListener("click", swallow, true);
  setTimeout(() => removeEventListener("click", swallow, true));
}

/** @param {Dispatch} dispatch */
export function listenForDrags(dispatch) {
  addEventListener("pointerdown", (down) => {
    const element = closest(down, "[data-drag]");
    if (!element || down.button !== 0 || !down.isPrimary) return;
    const done = new AbortController();
    /** @type {Drag | undefined} */
    let drag;
    /** @param {PointerEvent} event */
    const follow = (event) => {
      if (event.pointerId !== down.pointerId) return;
      if (event.type === "pointermove") {
        if (!drag && Math.hypot(event.clientX - down.clientX, event.clientY - down.clientY) >= slack) {
          drag = starters[element.dataset.drag ?? ""](element, down, dispatch);
          document.body.setPointerCapture(down.pointerId); // on the body, since a redraw may remove the element
        }
        drag?.move(event);
        return;
      }
      done.abort();
      if (!drag) return;
      swallowClick();
      if (event.type === "pointerup") drag.drop?.(event);
      drag.end?.();
    };
    for (const type of /** @type {const} */ (["pointermove", "pointerup", "pointercancel"]))
      addEventListener(type, follow, { signal: done.signal });
  });
}
