/** @import {Events} from "../messages.js" */
/** @import {Engine} from "../worker/engine.js" */

/** The page's end of the worker, which does all fetching and decoding. */
export class EngineProxy {
  /** @private @type {Map<number, {resolve: (value: any) => void, reject: (error: Error) => void}>} */
  calls = new Map();
  /** @private */
  nextCall = 0;
  /** @private */
  events = new EventTarget();

  /** @param {string} script the worker's URL */
  constructor(script) {
    /** @private */
    this.worker = new Worker(script);
    this.worker.onmessage = ({ data }) => {
      if (data.type) {
        this.dispatch(data.type, data.event);
        return;
      }
      const call = this.calls.get(data.call);
      this.calls.delete(data.call);
      if (data.error === undefined) {
        call?.resolve(data.result);
      } else {
        call?.reject(new Error(data.error));
      }
    };
    this.worker.onerror = (error) =>
      this.dispatch("crash", { message: error.message ?? "its decoder could not be loaded" });
  }

  /**
   * @template {keyof Engine} K
   * @param {K} method
   * @param {Parameters<Engine[K]>} parameters
   * @returns {Promise<Awaited<ReturnType<Engine[K]>>>}
   */
  call(method, ...parameters) {
    const call = this.nextCall++;
    this.worker.postMessage({ call, method, parameters });
    return new Promise((resolve, reject) => this.calls.set(call, { resolve, reject }));
  }

  /**
   * @template {keyof Events} K
   * @param {K} type
   * @param {(event: Events[K]) => void} listener
   */
  on(type, listener) {
    this.events.addEventListener(type, (event) =>
      listener(/** @type {CustomEvent} */ (event).detail),
    );
  }

  /**
   * @private
   * @param {string} type
   * @param {unknown} detail
   */
  dispatch(type, detail) {
    this.events.dispatchEvent(new CustomEvent(type, { detail }));
  }
}
