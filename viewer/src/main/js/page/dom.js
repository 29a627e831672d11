/** Finding and making elements. Text only ever enters the page as text. */

/**
 * @template {HTMLElement} T
 * @param {string} selector
 * @param {new () => T} type
 * @returns {T}
 */
export function find(selector, type) {
  const element = document.querySelector(selector);
  if (!(element instanceof type)) {
    throw new Error(`the page has no ${selector}`);
  }
  return element;
}

export const element = (/** @type {string} */ selector) => find(selector, HTMLElement);
export const button = (/** @type {string} */ selector) => find(selector, HTMLButtonElement);
export const input = (/** @type {string} */ selector) => find(selector, HTMLInputElement);
export const select = (/** @type {string} */ selector) => find(selector, HTMLSelectElement);
export const canvas = (/** @type {string} */ selector) => find(selector, HTMLCanvasElement);

/**
 * @template {keyof HTMLElementTagNameMap} K
 * @param {K} tag
 * @param {Partial<HTMLElementTagNameMap[K]>} properties
 * @param {(Node | string)[]} children
 */
export function make(tag, properties = {}, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

/** @param {string} name a symbol of the page's sprite */
export function icon(name) {
  const namespace = "http://www.w3.org/2000/svg";
  const use = document.createElementNS(namespace, "use");
  use.setAttribute("href", `#i-${name}`);
  const svg = document.createElementNS(namespace, "svg");
  svg.append(use);
  return svg;
}

/** @param {HTMLCanvasElement} target */
export function drawingContext(target) {
  return /** @type {CanvasRenderingContext2D} */ (target.getContext("2d"));
}

/**
 * Fills a description list, leaving out terms that have no value.
 * @param {HTMLElement} list
 * @param {Record<string, string | null | undefined>} facts
 */
export function listFacts(list, facts) {
  list.replaceChildren(
    ...Object.entries(facts).flatMap(([term, value]) =>
      value ? [make("dt", {}, term), make("dd", {}, value)] : [],
    ),
  );
}

/**
 * Hands a file to the browser's downloads.
 * @param {Blob} blob
 * @param {string} name
 */
export function download(blob, name) {
  const href = URL.createObjectURL(blob);
  make("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
