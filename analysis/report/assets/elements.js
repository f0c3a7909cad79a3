/* exported addElement */

/**
 * Appends an element. All text enters the page here, and only ever as text.
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Element} parent
 * @param {Tag} tag
 * @param {string} text
 * @param {string} className
 * @returns {HTMLElementTagNameMap[Tag]}
 */
function addElement(parent, tag, text = "", className = "") {
  const element = document.createElement(tag);
  element.textContent = text;
  if (className) element.className = className;
  return parent.appendChild(element);
}
