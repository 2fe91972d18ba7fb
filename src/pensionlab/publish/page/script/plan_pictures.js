// A plan's pictures: its funding today and since 2001, and the payments that it has promised.

function fundingBars(plan) {
  const bars = [["Assets", plan.assets, GREEN], ["Liability as stated", plan.liability, GREY], ["Liability at market", plan.market, BLUE]]
    .filter(([, amount]) => amount !== undefined);
  const longest = Math.max(...bars.map(([, amount]) => amount));
  const bar = ([name, amount, colour]) =>
    el("div", { class: "bar" },
      el("p", {}, name, el("strong", {}, dollars(amount))),
      el("div", { style: `width: ${(100 * amount) / longest}%; background: ${colour}` }));
  const note = plan.market && "The stated liability is discounted at the return that the plan expects. The market's counts only " +
    "benefits earned so far, and treats them as certain to be paid.";
  return panel("What it has, and what it owes", () => [["Amount", "Dollars"], ...bars.map((row) => row.slice(0, 2))], bars.map(bar), quiet(note));
}

function historyChart(plan) {
  const rows = rowsOf("history", plan);
  const whose = plan === POOL ? " Each year counts all the plans that reported it." : "";
  return lineChart(`Funded ratio since ${rows[0]?.year}`, [
    { name: "As stated", colour: GREY, points: pointsOf(rows, "stated_funded_ratio") },
    { name: "At market", colour: BLUE, points: pointsOf(rows, "market_funded_ratio") },
  ], wholePercent, { note: `The stated ratio here uses smoothed assets, as reports do. The market's uses each year's Treasury rates.${whose}` });
}

function paymentsChart(plan) {
  const promised = rowsOf("promised", plan).map((row) => ({ ...row, year: plan.fiscal_year + row.years_ahead }));
  const reported = rowsOf("report_payments", plan);
  // Payments to future hires never stop growing, so they are drawn only as far as they are needed.
  const lastYear = reported.at(-1)?.year ?? (promised.length ? 0 : plan.start_year + data.target_years);
  const withHires = isProjected(plan) ? yearly(plan.start_year, ledgerOf(plan).benefits).slice(1) : [];
  const pages = distinct(reported.map((row) => row.page)).join(", ");
  const note = `In the dollars of each year.${reported.length ? " A report's projection may include future hires, refunds or expenses." : ""}`;
  return lineChart("Payments promised", [
    { name: "Earned so far", colour: BLUE, points: pointsOf(promised, "ABO") },
    { name: "With future pay and service", colour: PURPLE, points: pointsOf(promised, "PVB") },
    { name: "To all members, with future hires", colour: GREY, dashed: true, points: withHires.filter(([year]) => year <= lastYear) },
    { name: `As projected in the report, page ${pages}`, colour: RED, dotted: true, points: pointsOf(reported, "benefits") },
  ], roundDollars, { note });
}
