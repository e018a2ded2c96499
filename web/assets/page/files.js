// Files, folders and text that come in by drop, picker or paste. Go decides which of them are read at all.
import { aimAtLane } from "./drag.js";
import { closest } from "./input.js";

/**
 * A file that has come in. One from inside a folder has no contents, since only its size counts, and its name is its path in the folder.
 * @typedef {{ name: string, bytes: number, folder?: string, contents?: File }} Arrival
 */

/** The files of the latest drop, pick or paste. @type {Arrival[]} */
let arrivals = [];

/** Listing a folder stops here. It is more than the page can hold, and spares walking a whole disk in vain. */
const mostFiles = 20_000;

/**
 * @param {Ask} ask
 * @returns {Blob} the input of an import job; the page's thread never reads it
 */
export function importInput(ask) {
  const request = ask({ type: "get-import-request" });
  return new Blob([request, "\n", ...JSON.parse(request).Read.map((/** @type {number} */ at) => arrivals[at].contents)]);
}

/**
 * @param {File} file
 * @returns {Arrival}
 */
function arrivalOf(file) {
  const [folder, ...path] = file.webkitRelativePath.split("/");
  return path.length ? { name: path.join("/"), bytes: file.size, folder } : { name: file.name, bytes: file.size, contents: file };
}

/**
 * Lists the files of a dropped folder. The first entry has no name, and stands for the folder itself.
 * A hidden folder is listed, but not entered.
 * @param {FileSystemDirectoryEntry} root
 */
async function listFolder(root) {
  /** @type {Arrival[]} */
  const found = [];
  const folders = [root];
  for (const folder of folders) {
    const reader = folder.createReader();
    /** @type {() => Promise<FileSystemEntry[]>} */
    const nextBatch = () => new Promise((resolve, reject) => reader.readEntries(resolve, reject));
    for (let batch = await nextBatch(); batch.length; batch = await nextBatch()) {
      const listed = batch.map(async (entry) => {
        const name = entry.fullPath.slice(root.fullPath.length + 1);
        if (entry.name.startsWith(".")) return found.push({ name, bytes: 0, folder: root.name });
        if (entry.isDirectory) return folders.push(/** @type {FileSystemDirectoryEntry} */ (entry));
        const { size } = await new Promise((resolve, reject) => /** @type {FileSystemFileEntry} */ (entry).file(resolve, reject));
        return found.push({ name, bytes: size, folder: root.name });
      });
      await Promise.all(listed);
      if (found.length > mostFiles) throw new Error("it has more files than the page takes; the ncs command takes more");
    }
  }
  return [{ name: "", bytes: 0, folder: root.name }, ...found.sort(byName)];
}

/** @type {(a: Arrival, b: Arrival) => number} */
const byName = (a, b) => (a.name < b.name ? -1 : 1);

/**
 * The items can be looked at only while the event lasts, so all are asked for before anything is awaited.
 * @param {DataTransfer} transfer
 */
async function arrivalsOf(transfer) {
  const listed = [...transfer.items].map((item) => {
    const entry = item.webkitGetAsEntry();
    if (entry?.isDirectory) return listFolder(/** @type {FileSystemDirectoryEntry} */ (entry));
    const file = item.getAsFile();
    return file ? [arrivalOf(file)] : [];
  });
  return (await Promise.all(listed)).flat();
}

/** @param {Dispatch} dispatch */
export function listenForFiles(dispatch) {
  /**
   * @param {Arrival[]} arrived
   * @param {{ connection?: number | null, pasted?: boolean }} [how]
   */
  const receive = (arrived, how) => {
    if (!arrived.length) return;
    arrivals = arrived;
    dispatch({ type: "receive-files", ...how, files: arrived.map(({ name, bytes, folder }) => ({ name, bytes, folder })) });
  };
  /** @param {string} text */
  const receiveText = (text) => receive([arrivalOf(new File([text], "Pasted text"))], { pasted: true });
  /**
   * @param {DataTransfer} transfer
   * @param {number | null} [connection]
   */
  const receiveTransfer = (transfer, connection) =>
    arrivalsOf(transfer).then(
      (arrived) => receive(arrived, { connection }),
      (error) => dispatch({ type: "show-failure", message: `the folder could not be listed: ${error.message}` }),
    );

  /** @param {DragEvent} event */
  const welcome = (event) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    aimAtLane(event);
  };
  // Without dragenter, a drop is lost if it comes just as the element under the pointer changes.
  addEventListener("dragenter", welcome);
  addEventListener("dragover", welcome);
  addEventListener("dragleave", (event) => event.relatedTarget || aimAtLane());
  addEventListener("drop", (event) => {
    if (!event.dataTransfer?.files.length) return;
    event.preventDefault();
    const connection = aimAtLane(event);
    aimAtLane();
    receiveTransfer(event.dataTransfer, connection);
  });
  addEventListener("change", ({ target }) => {
    if (!(target instanceof HTMLInputElement && target.files)) return;
    const picked = Array.from(target.files, arrivalOf);
    receive(target.webkitdirectory ? picked.sort(byName) : picked);
  });
  addEventListener("paste", (event) => {
    if (closest(event, "input[type=text], input[type=search], textarea") || !event.clipboardData) return;
    // A spreadsheet offers its cells as text and as a picture.
    const text = event.clipboardData.getData("text/plain");
    if (text.trim()) receiveText(text);
    else receiveTransfer(event.clipboardData);
  });
  addEventListener("click", (event) => {
    if (closest(event, "#import-read")) receiveText(/** @type {HTMLTextAreaElement} */ (document.getElementById("import-text")).value);
  });
}
