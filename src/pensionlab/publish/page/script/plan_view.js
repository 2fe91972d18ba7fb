// One plan: sentences, then pictures, then tables.

function findings(plan) {
  const [verdict, ...topics] = rowsOf("sentences", plan);
  const finding = ({ topic, text }) => [el("dt", {}, topic), el("dd", { class: topic === "Caveat" && "caveat" }, text)];
  return [el("p", { class: "verdict" }, verdict.text), el("dl", { class: "findings" }, topics.map(finding))];
}

function planView(plan) {
  const hasResults = plan.liability !== undefined;
  const state = plan.state && [el("a", { href: linkTo({ state: plan.state }) }, stateName(plan.state)), " · "];
  return el("section", { id: "plan" },
    el("h1", {}, plan.plan_name),
    hasResults ? [
      el("p", { class: "quiet" }, state, plan.status && `${plan.status} plan · `, el("label", {}, compareBox(plan), " compare")),
      caveat(unrealWarning([plan])),
      findings(plan),
      el("div", { class: "panels" }, fundingBars(plan), historyChart(plan), paymentsChart(plan)),
      isProjected(plan) && whatIfSection(plan),
      el("h2", {}, "Results"),
      resultTables(plan),
    ] : caveat(`This study leaves the plan out. ${plan.reason}`),
    plan !== POOL && [el("h2", {}, "Inputs and their sources"), inputTables(plan)]);
}
