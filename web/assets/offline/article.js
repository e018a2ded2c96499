// Registers the service worker from a lesson's page, so that the site works offline.
import { keepOffline } from "./register.js";

/** The service worker downloads the whole site. It waits this long, so that the lesson's figures load first. */
const delayMs = 3000;

setTimeout(keepOffline, delayMs, /** @type {HTMLScriptElement} */ (document.currentScript).src);
