// Jobs for a worker, as promises.

/** The engine's refusal of a design or a request. */
class Refusal extends Error {
  /** @param {Problem[]} problems */
  constructor(problems) {
    super(problems[0].message);
    this.problems = problems;
  }
}

/** A job that was dropped for a newer one. */
class Dropped extends Error {}

/** @param {string} packed gzip in Base64. */
async function compileEngine(packed) {
  const letters = atob(packed), bytes = new Uint8Array(letters.length);
  for (let at = 0; at < bytes.length; at++) bytes[at] = letters.charCodeAt(at);
  const unpacked = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
  return WebAssembly.compile(await new Response(unpacked).arrayBuffer());
}

class Engine {
  /** @type {Worker | undefined} */
  worker;
  /** @type {Map<number, {resolve: (result: any) => void, reject: (error: Error) => void}>} */
  waiting = new Map();
  count = 0;

  /** @param {WebAssembly.Module} module @param {string} script The address of the worker's script. */
  constructor(module, script) {
    this.module = module;
    this.script = script;
  }

  /**
   * @template {keyof Jobs} Job
   * @param {Job} job @param {Parameters<Jobs[Job]>} words @returns {Promise<ReturnType<Jobs[Job]>>}
   */
  run(job, ...words) {
    const id = this.count++;
    (this.worker ??= this.start()).postMessage({ id, job, words });
    return new Promise((resolve, reject) => this.waiting.set(id, { resolve, reject }));
  }

  start() {
    const worker = new Worker(this.script);
    worker.postMessage(this.module);
    worker.addEventListener("message", ({ data }) => this.settle(data));
    worker.addEventListener("error", ({ message }) => {
      this.stop(new Refusal([{ message: `the engine could not start (${message})`, hint: "try a newer browser" }]));
    });
    return worker;
  }

  /** @param {Reply} reply */
  settle(reply) {
    const promise = this.waiting.get(reply.id);
    this.waiting.delete(reply.id);
    if ("result" in reply) promise?.resolve(reply.result);
    else if (reply.hasCrashed) this.stop(new Refusal(reply.problems));
    if ("problems" in reply) promise?.reject(new Refusal(reply.problems));
  }

  /** Ends every job. The next one starts a new worker. @param {Error} reason */
  stop(reason) {
    this.worker?.terminate();
    this.worker = undefined;
    for (const { reject } of this.waiting.values()) reject(reason);
    this.waiting.clear();
  }
}
