// The study's tables and ledgers, as content.py and encoding.py wrote them.

const data = JSON.parse(document.getElementById("data").textContent);

function remembered(compute) {
  const known = new Map();
  return (key) => {
    if (!known.has(key)) known.set(key, compute(key));
    return known.get(key);
  };
}

function grouped(items, keyOf) {
  const groups = new Map();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.has(key)) groups.set(key, []);
    groups.get(key).push(item);
  }
  return groups;
}

const distinct = (values) => [...new Set(values)];
const total = (values) => values.reduce((sum, value) => sum + value, 0);
const ratio = (top, bottom) => (bottom ? top / bottom : undefined);

// A table's rows as objects. A null becomes `undefined`, and a table that the study lacks has no rows.
const allRows = remembered((name) => {
  const rows = [];
  for (const [column, held] of Object.entries(data.tables[name] ?? {})) {
    const values = held.codes ? held.codes.map((code) => held.words[code]) : held;
    values.forEach((value, place) => {
      (rows[place] ??= {})[column] = value ?? undefined;
    });
  }
  return rows;
});
const rowsByPlan = remembered((name) => grouped(allRows(name), (row) => row.plan_id));
const rowsOf = (name, plan) => rowsByPlan(name).get(plan.plan_id) ?? [];
const rowOf = (name, plan, keys = {}) =>
  rowsOf(name, plan).find((row) => Object.keys(keys).every((key) => row[key] === keys[key]));

const planWithId = (id) => rowOf("plans", { plan_id: id });
const POOL = planWithId(data.pool_id);
const PLANS = allRows("plans").filter((plan) => plan !== POOL);
const isProjected = (plan) => plan.start_year !== undefined;
const stateName = (code) => (Object.hasOwn(data.states, code) ? data.states[code] : code);

// What a view says about its weakest inputs. Imputed ones are described plan by plan.
const unrealWarning = (rows) =>
  data.warnings[["stylised", "fictional"].find((label) => rows.some((row) => row.inputs === label))];

const ledgerOf = remembered((plan) => {
  const { paths, ...numbers } = data.ledgers.find((ledger) => ledger.plan_id === plan.plan_id);
  const decoded = (text) => [...new Float64Array(Uint8Array.from(atob(text), (byte) => byte.charCodeAt(0)).buffer)];
  return { ...numbers, ...Object.fromEntries(Object.entries(paths).map(([name, text]) => [name, decoded(text)])) };
});
