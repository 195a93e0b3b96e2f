// The editor. The design's text is its one state: the form, the link and the results all follow it.

const LINK = "#design=";
/** In ms. A newer design waits this long for the engine, and then the older one is dropped. */
const PATIENCE = 400;
/** In ms. Keys that follow each other this closely are undone as one. */
const ONE_CHANGE = 1000;

/** The text that the page's address holds, if it holds one. @returns {string | undefined} */
function linkedText() {
  if (!location.hash.startsWith(LINK)) return undefined;
  // A link that was cut short may end in half a letter, which this replaces and does not throw on.
  const escaped = location.hash.slice(LINK.length).replaceAll("+", "%2B").replaceAll("&", "%26");
  return new URLSearchParams(`text=${escaped}`).get("text") ?? "";
}

/** @param {string} text */
function linkTo(text) {
  // Encoding throws on half a letter, which a trip through UTF-8 replaces.
  const whole = new TextDecoder().decode(new TextEncoder().encode(text));
  return location.href.split("#")[0] + LINK + encodeURIComponent(whole);
}

/** @param {unknown} error @returns {Problem[]} */
function problemsOf(error) {
  if (error instanceof Refusal) return error.problems;
  return [{ message: `the editor failed (${error})`, hint: "change a value, or load the page again" }];
}

class Editor {
  text = "";
  /** @type {string[]} */
  history = [];
  changedAt = -Infinity;
  /** The part or set that the user chose to see. */
  wanted = "";
  /** Changes to the text are made one after the other. */
  changes = Promise.resolve();
  /** Counts what the results should show, so that older ones are not shown. */
  version = 0;
  isBuilding = false;
  /** @type {ReturnType<typeof setTimeout> | undefined} */
  impatience;
  /** @type {ReturnType<typeof setTimeout> | undefined} */
  linking;

  area = byId("toml", HTMLTextAreaElement);
  undoButton = byId("undo", HTMLButtonElement);
  stage = new Stage();
  form = new Form(byId("form", HTMLElement), (edit) => this.change(() => this.text, [edit], "form"));
  figures = new FigureList(byId("figures", HTMLElement));
  downloads = new Downloads(byId("files", HTMLElement), (format, name) => this.download(format, name));

  /** Each has a worker of its own, so that a slow design holds up neither the form nor a file. @param {() => Engine} engine */
  constructor(engine) {
    this.drafter = engine();
    this.builder = engine();
    this.writer = engine();
    this.area.addEventListener("input", () => this.change(() => this.area.value, [], "area"));
    this.undoButton.addEventListener("click", () => this.change(() => this.history.pop() ?? this.text, [], "undo"));
    this.stage.choice.addEventListener("change", () => {
      this.wanted = this.stage.choice.value;
      this.rebuild();
    });
    byId("copy-link", HTMLButtonElement).addEventListener("click", () => this.copyLink());
    addEventListener("hashchange", () => {
      const text = linkedText();
      if (text !== undefined) this.open(text);
    });
  }

  /** @param {string} text */
  open(text) {
    this.wanted = "";
    this.form.layout = "";
    this.stage.viewer.reset();
    this.change(() => text, [], "whole");
  }

  /** @param {() => string} base @param {Edit[]} edits @param {"form" | "area" | "undo" | "whole"} source */
  change(base, edits, source) {
    document.body.ariaBusy = "true";
    this.changes = this.changes.then(async () => {
      let text = base();
      try {
        const draft = await this.drafter.run("edit", text, edits);
        if (edits.length) text = draft.text;
        this.form.show(draft);
      } catch (error) {
        // Building says what is wrong with a text. What is wrong with an edit, only this can.
        if (edits.length) return this.refuse(problemsOf(error));
        this.form.suspend();
      }
      this.keep(text, source);
      this.rebuild();
    }).catch((error) => this.refuse(problemsOf(error)));
  }

  /** @param {string} text @param {string} source */
  keep(text, source) {
    const isTyped = source === "form" || source === "area";
    const isNewChange = !isTyped || performance.now() - this.changedAt > ONE_CHANGE;
    if (source !== "undo" && isNewChange && this.text && text !== this.text) this.history.push(this.text);
    this.changedAt = isTyped ? performance.now() : -Infinity;
    this.undoButton.disabled = !this.history.length;
    this.text = text;
    if (source !== "area") this.area.value = text;
    // Browsers refuse an address that changes with every key.
    clearTimeout(this.linking);
    this.linking = setTimeout(() => history.replaceState(null, "", linkTo(text)), isTyped ? 200 : 0);
  }

  async rebuild() {
    this.version++;
    if (this.isBuilding) {
      this.impatience ??= setTimeout(() => this.builder.stop(new Dropped()), PATIENCE);
      return;
    }
    this.isBuilding = true;
    const waiting = setTimeout(() => this.say("Working…"), PATIENCE);
    for (let shown = -1; shown !== this.version; ) {
      shown = this.version;
      const isCurrent = () => shown === this.version;
      try {
        await this.build(this.text, isCurrent);
      } catch (error) {
        if (isCurrent() && !(error instanceof Dropped)) this.refuse(problemsOf(error));
      }
      clearTimeout(this.impatience);
      this.impatience = undefined;
    }
    clearTimeout(waiting);
    this.isBuilding = false;
  }

  /** The picture comes first, since trying the cures can take longer. @param {string} text @param {() => boolean} isCurrent */
  async build(text, isCurrent) {
    const sight = await this.builder.run("sight", text, this.wanted);
    if (!isCurrent()) return;
    const coming = this.builder.run("verdict", text);
    document.body.classList.remove("refused");
    const isDrawn = this.stage.show(sight);
    this.downloads.show(sight.subjects);
    this.form.blame([]);
    dispatchEvent(new Event("gearcut:drawn"));
    const verdict = await coming;
    if (!isCurrent()) return;
    this.advise(adviceItems(verdict, (warning, cure) => this.cure(text, warning, cure)));
    this.figures.show(verdict, sight.shown);
    this.say(isDrawn ? "Drag to turn. Click, then scroll to zoom." : "This has too many triangles to show.");
  }

  /** @param {Problem[]} problems */
  refuse(problems) {
    document.body.classList.add("refused");
    this.downloads.allow(false);
    this.form.blame(problems);
    this.advise(problems.map(problemItem));
    this.say(this.stage.viewer.pieces.length ? "This is the last design that could be built." : "");
  }

  /** @param {HTMLElement[]} items */
  advise(items) {
    const place = byId("advice", HTMLElement), hadFocus = place.contains(document.activeElement);
    showAdvice(items);
    // The button that was pressed is gone, and the keyboard must not lose its place.
    if (hadFocus) (place.querySelector("button") ?? this.stage.viewer.canvas).focus();
    document.body.ariaBusy = "false";
  }

  /** @param {string} words */
  say(words) {
    const status = byId("status", HTMLElement);
    if (status.textContent !== words) status.textContent = words;
  }

  /** A cure is for the `text` that it was tried on. @param {string} text @param {number} warning @param {number} cure */
  async cure(text, warning, cure) {
    if (text !== this.text) return;
    document.body.ariaBusy = "true";
    try {
      const cured = await this.writer.run("cured", text, warning, cure);
      // Edits that are still waiting come first, and then the cure no longer fits.
      await this.changes;
      if (text === this.text) this.change(() => (text === this.text ? cured : this.text), [], "whole");
    } catch (error) {
      this.advise(problemsOf(error).map(problemItem));
    }
  }

  /** @param {Format} format @param {string} name */
  async download({ format, ending }, name) {
    await this.changes;
    this.say(`Writing ${name}${ending}…`);
    try {
      save(format === "toml" ? this.text : await this.writer.run("file", this.text, format, name), name + ending);
      const warnings = format === "3mf" ? await this.writer.run("inPlaceWarnings", this.text) : [];
      showFileAdvice(warnings.map((warning) => warningItem(warning)));
      this.say(`Wrote ${name}${ending}${warnings.length ? ", with a warning" : ""}.`);
    } catch (error) {
      this.say(`${name}${ending} could not be written.`);
      showFileAdvice(problemsOf(error).map(problemItem));
    }
  }

  async copyLink() {
    await this.changes;
    try {
      await navigator.clipboard.writeText(linkTo(this.text));
      this.say("The link is copied. It holds the whole design.");
    } catch {
      this.say("Copy the page's address. It holds the whole design.");
    }
  }
}

function wireTabs() {
  const tabs = ["form", "toml"].map((id) => ({ button: byId(`show-${id}`, HTMLElement), panel: byId(id, HTMLElement) }));
  for (const chosen of tabs) {
    chosen.button.addEventListener("click", () => {
      for (const tab of tabs) {
        tab.button.ariaPressed = String(tab === chosen);
        tab.panel.hidden = tab !== chosen;
      }
    });
  }
}

/** @param {Editor} editor @param {Record<string, Starter[]>} groups */
function wireStarters(editor, groups) {
  const choice = byId("starters", HTMLSelectElement), all = Object.values(groups).flat();
  choice.append(element("option", { disabled: "", selected: "" }, "Start from…"));
  for (const [label, starters] of Object.entries(groups)) {
    const options = starters.map((starter) => element("option", { value: String(all.indexOf(starter)) }, starter.title));
    choice.append(element("optgroup", { label }, ...options));
  }
  choice.addEventListener("change", () => editor.open(all[Number(choice.value)].text));
  // Only now, so that arrow keys can step through them. The same one can then be chosen again.
  choice.addEventListener("blur", () => (choice.selectedIndex = 0));
}

async function startEditor() {
  /** @type {{engine: string, worker: string, examples: Starter[]}} */
  const data = JSON.parse(byId("data", HTMLElement).textContent);
  const module = await compileEngine(data.engine);
  const script = URL.createObjectURL(new Blob([data.worker], { type: "text/javascript" }));
  const editor = new Editor(() => new Engine(module, script));
  const kinds = await editor.drafter.run("starters");
  wireTabs();
  wireStarters(editor, { Kinds: kinds, Examples: data.examples });
  editor.open(linkedText() ?? kinds[0].text);
}

startEditor().catch((error) => {
  showAdvice([problemItem({ message: `the editor could not start (${error})`, hint: "try a newer browser" })]);
});
