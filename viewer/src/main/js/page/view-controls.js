/** The buttons and keys that move around a document. */

import { button } from "./dom.js";

/** @import {Camera} from "./camera.js" */
/** @import {MeasureTool} from "./measure-tool.js" */
/** @import {Pager} from "./pager.js" */

const ZOOM_STEP = Math.SQRT2;
/** An arrow key pans by this share of the screen's shorter side. */
const PAN_STEP = 1 / 6;

/**
 * @param {Camera} camera
 * @param {Pager} pager
 * @param {MeasureTool} measureTool
 */
export function installViewControls(camera, pager, measureTool) {
  button("#zoom-in").onclick = () => camera.zoom(ZOOM_STEP);
  button("#zoom-out").onclick = () => camera.zoom(1 / ZOOM_STEP);
  button("#fit").onclick = () => camera.fit();
  button("#actual").onclick = () => camera.zoom(1 / camera.target.scale);
  button("#rotate").onclick = () => camera.rotate();
  button("#full-screen").hidden = !document.fullscreenEnabled;
  button("#full-screen").onclick = () =>
    document.fullscreenElement
      ? document.exitFullscreen()
      : document.documentElement.requestFullscreen();

  const press = (/** @type {string} */ selector) => () => button(selector).click();
  const pan = (/** @type {number} */ x, /** @type {number} */ y) => () => {
    const step = Math.round(PAN_STEP * Math.min(camera.screen.width, camera.screen.height));
    camera.pan({ x: x * step, y: y * step });
  };
  /** @type {Record<string, () => void>} */
  const keys = {
    arrowleft: pan(1, 0),
    arrowright: pan(-1, 0),
    arrowup: pan(0, 1),
    arrowdown: pan(0, -1),
    "+": press("#zoom-in"),
    "=": press("#zoom-in"),
    "-": press("#zoom-out"),
    0: press("#fit"),
    1: press("#actual"),
    r: press("#rotate"),
    f: press("#full-screen"),
    " ": press("#pause"),
    pageup: () => pager.turn(-1),
    pagedown: () => pager.turn(1),
    home: () => pager.go(1),
    end: () => pager.go(Infinity),
    enter: () => measureTool.armed() && measureTool.measure(camera.visible()),
    escape: () => measureTool.clear(),
  };
  addEventListener("keydown", (event) => {
    const action = keys[event.key.toLowerCase()];
    if (action && isForViewer(event)) {
      event.preventDefault();
      action();
    }
  });
}

/**
 * Leaves to the browser its shortcuts, typing in fields, and the keys that press a control.
 * @param {KeyboardEvent} event
 */
function isForViewer({ key, target, ctrlKey, metaKey, altKey }) {
  const presses = key === " " || key === "Enter";
  const owners = presses ? "input, select, dialog, button, a" : "input, select, dialog";
  return (
    document.body.dataset.mode === "document" &&
    !(ctrlKey || metaKey || altKey) &&
    !(target instanceof Element && target.closest(owners))
  );
}
