// The engine, off the page's thread. Its first message is the compiled module, and the rest are jobs.

/** @type {{text: string, design: wasm_bindgen.Design} | undefined} */
let built;

/** The last design is kept, since several jobs ask for it in turn. @param {string} text */
function designOf(text) {
  if (built?.text !== text) {
    const design = new wasm_bindgen.Design(text);
    built?.design.free();
    built = { text, design };
  }
  return built.design;
}

/** @type {Jobs} */
const JOBS = {
  starters: () => JSON.parse(wasm_bindgen.starters()),
  edit: (text, edits) => JSON.parse(wasm_bindgen.edit(text, edits.flat())),
  sight(text, wanted) {
    const design = designOf(text);
    /** @type {Subject[]} */
    const subjects = JSON.parse(design.subjects());
    const shown = (subjects.find(({ name }) => name === wanted) ?? subjects[0]).name;
    /** @type {Scenes} */
    const { meshes, scenes } = JSON.parse(design.view(shown));
    return { subjects, shown, pieces: scenes[0], models: meshes.map((mesh) => mesh && prepare(mesh)) };
  },
  verdict: (text) => JSON.parse(designOf(text).verdict()),
  inPlaceWarnings: (text) => JSON.parse(designOf(text).inPlaceWarnings()),
  cured: (text, warning, cure) => designOf(text).cured(warning, cure),
  file: (text, format, name) => designOf(text).file(format, name),
};

addEventListener("message", ({ data }) => {
  if (data instanceof WebAssembly.Module) return wasm_bindgen.initSync({ module: data });
  const { id, job, words } = data;
  try {
    postMessage({ id, result: Reflect.apply(JOBS[/** @type {keyof Jobs} */ (job)], JOBS, words) });
  } catch (error) {
    // The engine throws its refusals as text. Anything else has left it unfit for more work.
    const hasCrashed = typeof error !== "string";
    const crash = { message: `the engine stopped (${error})`, hint: "try a smaller design, or use the gearcut command" };
    postMessage({ id, problems: hasCrashed ? [crash] : JSON.parse(error), hasCrashed });
  }
});
