/** Starts the worker, and carries the page's calls to the engine and its events back. */

import { Engine } from "./engine.js";
import { asError } from "./job.js";

const engine = new Engine((type, event, transfer) => postMessage({ type, event }, { transfer }));

onmessage = async ({ data: { call, method, parameters } }) => {
  try {
    postMessage({ call, result: await /** @type {any} */ (engine)[method](...parameters) });
  } catch (thrown) {
    postMessage({ call, error: asError(thrown).message });
  }
};

onunhandledrejection = ({ reason }) => reportError(reason);
