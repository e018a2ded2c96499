/**
 * Offers a file as a download.
 * @param {string} name
 * @param {Blob} content
 */
export function save(name, content) {
  const link = Object.assign(document.createElement("a"), { href: URL.createObjectURL(content), download: `ncs-${name}` });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
