// A lesson's part in keeping the site offline.
import { keepOffline } from "./register.js";

/** Until then, a slow link is left to the figures. */
const delayMs = 3000;

setTimeout(keepOffline, delayMs, /** @type {HTMLScriptElement} */ (document.currentScript).src);
