// Lets the reader take tables and charts out of the page.
/* global addElement */
/* exported addCopyButton, addFileControls, offerDownload */

/** @typedef {{format: string, path: string, text?: string}} TableFile */

/** @type {(link: HTMLAnchorElement, name: string, text: string) => void} */
function offerDownload(link, name, text) {
  URL.revokeObjectURL(link.href);
  link.href = URL.createObjectURL(new Blob([text], {type: "application/octet-stream"}));
  link.download = name;
}

/** @type {(parent: Element, name: string, text: () => string) => void} */
function addCopyButton(parent, name, text) {
  const button = addElement(parent, "button", name);
  // Browsers keep the clipboard from a page that is served without encryption.
  button.hidden = !navigator.clipboard;
  button.onclick = async () => {
    button.textContent = await navigator.clipboard.writeText(text()).then(() => "Copied", () => "The browser refused");
    setTimeout(() => (button.textContent = name), 2000);
  };
}

/** @type {(parent: Element, files: TableFile[]) => void} */
function addFileControls(parent, files) {
  if (files.length === 0) return;
  const controls = addElement(parent, "div", "", "controls");
  for (const {format, path, text} of files) {
    const link = addElement(controls, "a", `Save as ${format}`);
    if (text === undefined) link.href = path.split("/").map(encodeURIComponent).join("/");
    else offerDownload(link, path.slice(path.lastIndexOf("/") + 1), text);
    if (text !== undefined && format === "LaTeX") addCopyButton(controls, "Copy LaTeX", () => text);
  }
  addElement(controls, "span", `Also in ${files.map((file) => file.path).join(" and ")}`, "note");
}
