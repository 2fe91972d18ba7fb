// Every table and chart sits in a panel, whose button saves what it shows as CSV.

// A spreadsheet would run text that starts like a formula; after an apostrophe it is text.
function csvCell(value) {
  if (typeof value === "number") return value === Infinity ? "never" : String(value);
  const text = (value ?? "").replace(/\p{Cc}/gu, " ").trim().replace(/^[=+\-@]/, "'$&");
  return /[",]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

function saveCsv(title, lines) {
  // A plan's own tables say whose they are, and whether the plan is real.
  const plan = planWithId(address().get("plan"));
  const labelled = lines.map((line, place) =>
    plan ? [...line, ...(place ? [plan.plan_name, plan.inputs] : ["Plan", "Inputs"])] : line);
  const text = labelled.map((line) => `${line.map(csvCell).join(",")}\r\n`).join("");
  const byteOrderMark = "\ufeff"; // without which Excel misreads accents
  const href = URL.createObjectURL(new Blob([byteOrderMark, text], { type: "text/csv" }));
  const name = `${data.study} ${plan?.plan_name ?? ""} ${title}`.toLowerCase().replace(/[^a-z0-9]+/g, "-");
  el("a", { href, download: `${name.slice(0, 120)}.csv` }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

// `lines` gives the headings and then the rows, with rates as fractions and money in dollars.
function panel(title, lines, ...content) {
  const save = el("button", { type: "button", "aria-label": `Save as CSV: ${title}`, onclick: () => saveCsv(title, lines()) }, "CSV");
  return el("div", { class: "panel" }, el("div", { class: "heading" }, el("h3", {}, title), save), content);
}
