// Making elements. Data reaches the page only through `append` and `setAttribute`, which never read it as markup.

function fill(node, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") node.addEventListener(name.replace(/^on/, ""), value);
    else if (value !== undefined && value !== false) node.setAttribute(name, value);
  }
  node.append(...children.flat(Infinity).filter((child) => child));
  return node;
}
const el = (tag, attributes, ...children) => fill(document.createElement(tag), attributes, children);
const drawn = (tag, attributes, ...children) =>
  fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);

function refill(node, ...children) {
  node.replaceChildren();
  fill(node, {}, children);
}

const quiet = (text) => text && el("p", { class: "quiet" }, text);
const caveat = (text) => text && el("p", { class: "caveat" }, text);

// `options` are pairs of a value and its name.
function choice(id, label, options, chosen, onChoice) {
  const items = options.map(([value, name]) => el("option", { value, selected: value === chosen }, name));
  const select = el("select", { id, onchange: () => onChoice(select.value) }, items);
  return el("label", { class: "field" }, label, select);
}

// One large figure. Its element holds the unrounded value.
const tile = (id, label, value, format, remark) =>
  el("div", {}, el("dt", {}, label), el("dd", {}, el("data", { id, value }, format(value)), el("span", { class: "quiet" }, remark)));
