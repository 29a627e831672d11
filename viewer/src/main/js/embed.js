/**
 * Defines `<gradus-view src="…" page="…" view="…" theme="…">`. The viewer runs in a frame from the
 * server that sent this script, so the embedding page gets no access to its token or documents.
 */

const VIEWER = new URL(".", /** @type {HTMLScriptElement} */ (document.currentScript).src);
const PASSED_ON = ["page", "view", "theme"];

class GradusView extends HTMLElement {
  static get observedAttributes() {
    return ["src", ...PASSED_ON];
  }

  constructor() {
    super();
    const style = new CSSStyleSheet();
    style.replaceSync(
      ":host { display: block; height: 480px } iframe { width: 100%; height: 100%; border: 0 }",
    );
    /** @private */
    this.frame = document.createElement("iframe");
    this.frame.allow = "fullscreen";
    this.frame.loading = "lazy";
    const root = this.attachShadow({ mode: "open" });
    root.adoptedStyleSheets = [style];
    root.append(this.frame);
  }

  attributeChangedCallback() {
    const source = this.getAttribute("src") ?? "";
    const key = /^(https?:)?\//.test(source) ? "file" : "doc";
    const route = new URLSearchParams({ [key]: source });
    for (const name of PASSED_ON) {
      const value = this.getAttribute(name);
      if (value !== null) {
        route.set(name, value);
      }
    }
    this.frame.title = source;
    this.frame.src = `${VIEWER}#${route}`;
  }
}

if (!customElements.get("gradus-view")) {
  customElements.define("gradus-view", GradusView);
}

export {};
