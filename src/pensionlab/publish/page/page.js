"use strict";
// Data reaches the page only through `append` and `setAttribute`, which never read it as markup.
const data = JSON.parse(document.getElementById("data").textContent);
const byId = (id) => document.getElementById(id);

function fill(node, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
  node.append(...children.flat(Infinity).filter((child) => child));
  return node;
}
const el = (tag, attributes, ...children) => fill(document.createElement(tag), attributes, children);
const drawn = (tag, attributes, ...children) =>
  fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);

// Formats. `undefined` is a result that the plan lacks.
const orDash = (format) => (value) => (value === undefined ? "–" : format(value).replace("-", "−"));
const fixed = (value, places) => (Number(value.toFixed(places)) + 0).toFixed(places);
const percent = orDash((value) => `${fixed(100 * value, 1)}%`);
const points = orDash((value) => (value >= 0.0005 ? "+" : "") + fixed(100 * value, 1));
const years = orDash((value) => (value === Infinity ? "never" : String(value)));
const dollars = orDash((value) => {
  const [unit, name] = [[1e12, "tn"], [1e9, "bn"], [1e6, "m"], [1e3, "k"]].find(([size]) => value >= size) ?? [1, ""];
  return `$${Number((value / unit).toPrecision(3))}${name}`;
});

// The last cell of the row that starts with these keys.
const lookUp = (rows, ...keys) => rows?.find((row) => keys.every((key, place) => row[place] === key))?.at(-1);
const ratio = (top, bottom) => (bottom ? top / bottom : undefined);
const stated = (plan) => plan.valued?.[0][0];
const assets = (plan) => plan.valued?.[0][1];
const market = (plan) => lookUp(plan.values, "ABO", "treasury");
const distinct = (rows, place) => [...new Set(rows.map((row) => row[place]))];
function lasts(plan, returns) {
  const found = lookUp(plan.exhaustion, returns);
  return found === null ? Infinity : found;
}

// The list of plans.
const COLUMNS = [
  { name: "Plan", value: (plan) => plan.name },
  { name: "State", value: (plan) => plan.state },
  { name: "Inputs", value: (plan) => plan.label },
  { name: "Stated liability", value: stated, format: dollars },
  { name: "Market value", value: market, format: dollars },
  { name: "Funded, stated", value: (plan) => ratio(assets(plan), stated(plan)), format: percent },
  { name: "Funded, market", value: (plan) => ratio(assets(plan), market(plan)), format: percent },
  { name: "Contribution rate", value: (plan) => plan.rate, format: percent },
  { name: "Change needed", value: (plan) => lookUp(plan.required, "long_run", byId("returns").value, 0), format: points },
  { name: "Years of assets", value: (plan) => lasts(plan, byId("returns").value), format: years },
];
const order = { column: COLUMNS[0], sign: 1 };
const folded = (text) => text.normalize("NFD").replace(/\p{M}/gu, "").replaceAll("’", "'").toLowerCase();

function matches(plan) {
  const text = folded(`${plan.name} ${plan.state} ${data.states[plan.state] ?? ""}`);
  const words = folded(byId("search").value).split(/\s+/);
  return words.every((word) => text.includes(word)) && ["", plan.state].includes(byId("state").value);
}

function compare(first, second) {
  const [a, b] = [first, second].map(order.column.value);
  if (first.pool !== second.pool) return second.pool - first.pool;
  if (a === undefined || b === undefined) return (a === undefined) - (b === undefined);
  return order.sign * (order.column.format ? (a > b) - (a < b) : a.localeCompare(b));
}

function totals(plans) {
  const counted = plans.filter((plan) => plan.valued?.[0][2]);
  const [owed, worth, held] = [stated, market, assets].map((of) => counted.reduce((sum, plan) => sum + of(plan), 0));
  const shown = plans.length ? `Plans shown: ${plans.filter((plan) => !plan.pool).length}.` : "No plan matches.";
  if (!counted.length) return shown;
  return `${shown} For the ${counted.length} in the valuation's totals, the stated liability is ${dollars(owed)}, ` +
    `the market value ${dollars(worth)}, and assets ${dollars(held)}, or ${percent(held / worth)} of that value.`;
}

function showList() {
  const plans = data.plans.filter(matches).sort(compare);
  const cell = (plan, column) => {
    if (column.format) return el("td", {}, column.format(column.value(plan)));
    const link = column === COLUMNS[0] && el("a", { href: `#${new URLSearchParams({ plan: plan.id })}` }, plan.name);
    return el("td", { class: "text" }, link || column.value(plan));
  };
  byId("plans").tBodies[0].replaceChildren(
    ...plans.map((plan) => el("tr", { class: plan.pool ? "pool" : "" }, COLUMNS.map((column) => cell(plan, column)))),
  );
  const direction = order.sign > 0 ? "ascending" : "descending";
  COLUMNS.forEach((column) => column.heading.setAttribute("aria-sort", column === order.column ? direction : "none"));
  byId("totals").textContent = totals(plans);
}

// One plan.
function table(title, headings, rows, textColumns = [0]) {
  const cells = (tag, row) => row.map((text, place) => el(tag, textColumns.includes(place) ? { class: "text" } : {}, text));
  const body = el("tbody", {}, rows.map((row) => el("tr", {}, cells("td", row))));
  const whole = el("table", {}, el("thead", {}, el("tr", {}, cells("th", headings))), body);
  return el("div", {}, el("h3", {}, title), el("div", { class: "scroll" }, whole));
}

function chart(title, firstYear, lines, format) {
  const [left, right, top, bottom] = [58, 470, 12, 210];
  const highest = Math.max(...lines.flatMap((line) => line.values));
  const power = 10 ** Math.floor(Math.log10(highest / 4));
  const step = power * [1, 2, 5, 10].find((size) => 4 * size * power >= highest);
  const [steps, span] = [Math.ceil(highest / step), lines[0].values.length - 1];
  const x = (place) => left + ((right - left) * place) / span;
  const y = (value) => bottom - ((bottom - top) * value) / (steps * step);
  const grid = Array.from({ length: steps + 1 }, (_, count) => [
    drawn("line", { x1: left, x2: right, y1: y(count * step), y2: y(count * step), stroke: "#ddd" }),
    drawn("text", { x: left - 6, y: y(count * step) + 4, "text-anchor": "end" }, format(count * step)),
  ]);
  const dates = lines[0].values.map((_, place) => (firstYear + place) % 20 === 0 &&
    drawn("text", { x: x(place), y: bottom + 18, "text-anchor": "middle" }, String(firstYear + place)));
  const paths = lines.map(({ name, colour, values }, number) => [
    drawn("polyline", { points: values.map((value, place) => [x(place), y(value)]).join(" "), fill: "none", stroke: colour, "stroke-width": 2 }),
    drawn("text", { x: right, y: top + 18 + 16 * number, "text-anchor": "end", fill: colour }, name),
  ]);
  return el("div", {}, el("h3", {}, title), drawn("svg", { viewBox: "0 0 490 235", role: "img", "aria-label": title }, grid, dates, paths));
}

function valuation(plan) {
  if (!plan.valued) return el("p", {}, plan.pool ? "The list of plans gives the valuation's totals." : "This study does not value the plan.");
  const rates = [["stated", "Own rate"], ["taxable_muni", "Municipal"], ["treasury", "Treasury"]]
    .filter(([key]) => lookUp(plan.values, "ABO", key) !== undefined);
  const rows = data.measures.map(([key, name]) => [name, ...rates.map(([rate]) => dollars(lookUp(plan.values, key, rate)))]);
  const lines = [["With future pay and service", "#B85C92", 1], ["Earned so far", "#0072B2", 0]]
    .map(([name, colour, place]) => ({ name, colour, values: plan.promised.map((row) => row[place]) }));
  const year = plan.valued[0][3];
  return [
    el("p", {}, `On figures for FY${year}, the stated liability is ${dollars(stated(plan))}. Assets of ${dollars(assets(plan))} ` +
      `cover ${percent(assets(plan) / market(plan))} of benefits earned so far, at Treasury rates.`),
    el("div", { class: "pair" },
      table("Liability by method and discount rate", ["Method", ...rates.map(([, name]) => name)], rows),
      chart("Yearly payments promised to today's members", year + 1, lines, dollars)),
  ];
}

function sustainability(plan) {
  if (!plan.required) return el("p", {}, "This study does not project the plan.");
  const [delays, horizons] = [distinct(plan.required, 2), distinct(plan.risk, 1)];
  const targets = data.exercises.map(([exercise, title]) =>
    table(title, ["Return on assets", ...delays.map((delay) => (delay ? `In ${delay} years` : "Now"))],
      data.returns.map(([path, name]) => [name, ...delays.map((delay) => points(lookUp(plan.required, exercise, path, delay)))])));
  const benefits = { name: "", colour: "#0072B2", values: plan.projected.map((row) => row[1]) };
  return [
    el("p", {}, `Contributions were ${percent(plan.rate)} of payroll in FY${plan.projected[0][0]}, with any one-off payment of that year. ` +
      "These are the permanent changes to that rate, in points of payroll, that meet each target, by when they start."),
    el("div", { class: "pair" }, targets,
      table("Years until assets run out at the current rate", ["Return on assets", "Years"],
        data.returns.map(([path, name]) => [name, years(lasts(plan, path))])),
      table("Chance that assets run out, with lognormal returns", ["Funding policy", ...horizons.map((count) => `${count} years`)],
        data.policies.map(([policy, name]) => [name, ...horizons.map((count) => percent(lookUp(plan.risk, policy, count)))])),
      chart("Projected benefits, over payroll grown with the economy", plan.projected[0][0], [benefits], (value) => `${Number((100 * value).toPrecision(3))}%`)),
  ];
}

function sources(plan) {
  const inputs = (title, rows) => rows && table(title, ["Input", "Value", "Origin", "Source"], rows, [0, 2, 3]);
  const tiers = plan.tiers?.map(([from, multiplier, cola, ...counts], place) =>
    [place ? `From ${from}` : "Earliest", ...[multiplier, cola].map((rate) => `${fixed(100 * rate, 2)}%`), ...counts.map(String)]);
  const explained = [...(plan.inputs ?? []), ...(plan.valuationInputs ?? [])].map((row) => row[3]);
  const notes = plan.notes?.filter((row) => !explained.some((detail) => detail.includes(row[2])));
  return [
    notes?.length && table("Notes", ["Action", "Input", "Reason"], notes, [0, 1, 2]),
    inputs("For the valuation", plan.valuationInputs),
    inputs("For the projection", plan.inputs),
    tiers && table("Benefit rules", ["Hired", "Benefit per year", "COLA", "Normal age", "Years to vest", "Years in final pay"], tiers),
  ];
}

function route() {
  const plan = data.plans.find(({ id }) => id === new URLSearchParams(location.hash.slice(1)).get("plan"));
  byId("list").hidden = Boolean(plan);
  byId("plan").hidden = !plan;
  if (!plan) return;
  const title = el("h1", { tabindex: -1 }, plan.name);
  byId("plan").replaceChildren(el("div", {},
    el("p", {}, el("a", { href: "#" }, "All plans")), title,
    plan.caveat && el("p", { class: "caveat" }, plan.caveat),
    el("h2", {}, "Market value"), valuation(plan),
    el("h2", {}, "Required contributions"), sustainability(plan),
    !plan.pool && [el("h2", {}, "Inputs and their sources"), sources(plan)]));
  title.focus({ preventScroll: true });
  scrollTo(0, 0);
}

for (const column of COLUMNS) {
  const button = el("button", { type: "button" }, column.name);
  button.addEventListener("click", () => {
    Object.assign(order, { column, sign: column === order.column ? -order.sign : column.format ? -1 : 1 });
    showList();
  });
  column.heading = el("th", column.format ? { scope: "col" } : { scope: "col", class: "text" }, button);
}
byId("plans").tHead.append(el("tr", {}, COLUMNS.map((column) => column.heading)));
const present = new Set(data.plans.map((plan) => plan.state));
const states = Object.entries(data.states).filter(([code]) => present.has(code)).sort((a, b) => a[1].localeCompare(b[1]));
byId("state").append(...states.map(([code, name]) => el("option", { value: code }, name)));
byId("returns").append(...data.returns.map(([path, name]) => el("option", { value: path }, name)));
byId("returns").value = "2.5";
for (const id of ["search", "state", "returns"]) byId(id).addEventListener("input", showList);
addEventListener("hashchange", route);
showList();
route();
