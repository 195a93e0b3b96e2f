// Building the page. Text only ever becomes text nodes, so nothing in a design can be markup.

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag @param {Record<string, string>} attributes @param {(Node | string)[]} children
 */
function element(tag, attributes, ...children) {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  made.append(...children);
  return made;
}

/** @template {HTMLElement} Kind @param {string} id @param {new () => Kind} kind @returns {Kind} */
function byId(id, kind) {
  const found = document.getElementById(id);
  if (!(found instanceof kind)) throw new Error(`the page has no ${id}`);
  return found;
}

/** @param {string} label @param {Record<string, string>} attributes @param {() => unknown} action */
function actionButton(label, attributes, action) {
  const made = element("button", { type: "button", ...attributes }, ...prose(label));
  made.addEventListener("click", action);
  return made;
}

/** @param {string} text */
function capitalised(text) {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** The engine's messages have names and keys between backticks. @param {string} text @returns {(Node | string)[]} */
function prose(text) {
  return text.split(/`([^`]+)`/).map((piece, at) => (at % 2 ? element("code", {}, piece) : piece));
}

/** A section that folds. Its contents are made when it first opens, so a long design stays quick. */
class Fold {
  /** @param {string} className @param {(Node | string)[]} title @param {boolean} isOpen @param {() => Node[]} contents */
  constructor(className, title, isOpen, contents) {
    this.element = element("details", { class: className }, element("summary", {}, ...title));
    this.contents = contents;
    this.element.addEventListener("toggle", () => this.element.open && this.open());
    if (isOpen) this.open();
  }

  open() {
    if (this.element.childElementCount === 1) this.element.append(...this.contents());
    this.element.open = true;
  }
}
