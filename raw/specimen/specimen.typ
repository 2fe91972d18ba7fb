// A valuation report of an invented plan. Totals and ratios are computed here, so the report agrees with itself.

#let plan = "FICTIONAL Specimen County Employees' Retirement System"
#set document(title: plan + ": Actuarial Valuation", date: none)
#set text(size: 10.5pt, number-width: "tabular")
#set page(
  paper: "us-letter",
  margin: (x: 1in, y: 1.05in),
  header: align(center, text(9pt, fill: rgb("#a33000"))[*FICTIONAL.* This plan and all of its figures are invented.]),
  footer: context text(9pt)[#plan #h(1fr) #counter(page).display()],
)
#set table(stroke: none, inset: (x: 5pt, y: 3.2pt))
#show heading: set block(above: 1.6em, below: 0.9em)

#let whole(number) = {
  let digits = str(int(calc.round(calc.abs(number)))).clusters().rev()
  let grouped = digits.chunks(3).map(group => group.join()).join(",").rev()
  if number < 0 { "(" + grouped + ")" } else { grouped }
}
#let dollars(number) = "$" + whole(number)
#let percent(share, digits: 2) = {
  let units = int(calc.round(share * calc.pow(10, digits + 2)))
  str(units).slice(0, -digits) + "." + str(units).slice(-digits) + "%"
}
#let ruled(columns, header, ..cells) = table(
  columns: columns,
  align: (column, _) => if column == 0 { left } else { right },
  table.hline(), ..header.map(strong), table.hline(stroke: 0.5pt), ..cells.pos().flatten(), table.hline(),
)
#let two-years(..rows) = ruled((1fr, 1.3in, 1.3in), ([], [June 30, 2017], [June 30, 2016]), ..rows)
#let group(title) = table.cell(colspan: 3, strong(title))
#let item(label, format, values) = (pad(left: 1em, label), ..values.map(format))
#let each(combine, ..series) = array.zip(..series.pos()).map(values => combine(..values))

// Members by age (rows) and service (columns).
#let ages = ("Under 25", "25-29", "30-34", "35-39", "40-44", "45-49", "50-54", "55-59", "60-64", "65 & over")
#let services = ("0-4", "5-9", "10-14", "15-19", "20-24", "25-29", "30-34", "35+")
#let counts = (
  (171, 3, 0, 0, 0, 0, 0, 0),
  (384, 78, 2, 0, 0, 0, 0, 0),
  (331, 214, 67, 2, 0, 0, 0, 0),
  (262, 193, 188, 59, 2, 0, 0, 0),
  (213, 161, 172, 168, 44, 3, 0, 0),
  (189, 152, 163, 177, 131, 57, 2, 0),
  (156, 138, 151, 162, 128, 124, 41, 2),
  (118, 119, 137, 144, 109, 101, 63, 19),
  (64, 83, 98, 96, 71, 58, 36, 27),
  (23, 36, 44, 37, 24, 19, 12, 14),
)
#let starting-pay = (33400, 40900, 45200, 47300, 48100, 48400, 48000, 47200, 46100, 43800)
#let pay(age, service) = calc.round(starting-pay.at(age) * (1 + 0.135 * service - 0.006 * service * service))
#let cells = range(ages.len()).map(age => range(services.len()).map(service => (
  count: counts.at(age).at(service),
  pay: counts.at(age).at(service) * pay(age, service),
)))
#let pooled(cells) = (count: cells.map(cell => cell.count).sum(), pay: cells.map(cell => cell.pay).sum())
#let workforce = pooled(cells.flatten())

// Age, number and average yearly benefit.
#let retirees = (
  ("Under 50", 48, 14200), ("50-54", 97, 27900), ("55-59", 342, 31800), ("60-64", 716, 30600),
  ("65-69", 938, 27700), ("70-74", 703, 24900), ("75-79", 472, 22100), ("80-84", 309, 19400),
  ("85-89", 184, 16800), ("90-94", 76, 14500), ("95 & over", 19, 12700),
)
#let retiree-count = retirees.map(row => row.at(1)).sum()
#let benefit-roll = retirees.map(row => row.at(1) * row.at(2)).sum()

// Pairs are this year and last.
#let payroll = (workforce.pay, 326906118)
#let active-liability = (868412905, 842770316)
#let inactive-liability = (84236170, 79914482)
#let retiree-liability = (1061587344, 1008325971)
#let liability = each((a, b, c) => a + b + c, active-liability, inactive-liability, retiree-liability)
#let actuarial-assets = (1512308457, 1447962230)
#let normal-cost-rate = (0.1285, 0.1291)
#let member-contributions = (23274630, 22488947)
#let employer-contributions = (53852673, 51888232)
#let investment-income = (166408119, 11730584)
#let benefits = (-97916442, -92847105)
#let refunds = (-3204876, -3088412)
#let expenses = (-1587203, -1541966)
#let contributions = each((a, b) => a + b, member-contributions, employer-contributions)
#let change = each((..flows) => flows.pos().sum(), contributions, investment-income, benefits, refunds, expenses)
#let opening-assets = (1371845302 + change.at(1), 1371845302)
#let market-assets = each((a, b) => a + b, opening-assets, change)
#let net-liability = each((a, b) => a - b, liability, market-assets)

#align(center)[
  #v(1.6in)
  #block(width: 4.2in, text(19pt, strong(plan)))

  #text(15pt)[Actuarial Valuation as of June 30, 2017]
  #v(0.7in)
  #block(width: 4.6in, stroke: 0.6pt, inset: 12pt, align(left)[
    No such county or plan exists, and no actuary prepared this report. It is a specimen that shows how pensionlab
    reads a report. Do not cite its figures.
  ])
]

#pagebreak()
= Summary of Principal Results

This report presents the actuarial valuation as of June 30, 2017. The funded ratio is
#percent(actuarial-assets.at(0) / liability.at(0), digits: 1). There were no changes in benefits, assumptions or
methods during the year.

#two-years(
  group[Membership],
  item([Active members], whole, (workforce.count, 5987)),
  item([Retirees and beneficiaries], whole, (retiree-count, 3791)),
  item([Terminated vested members], whole, (1237, 1194)),
  item([Covered payroll], dollars, payroll),
  group[Assets],
  item([Market value of assets], dollars, market-assets),
  item([Actuarial value of assets], dollars, actuarial-assets),
  group[Funded status],
  item([Actuarial accrued liability], dollars, liability),
  item([Unfunded actuarial accrued liability], dollars, each((a, b) => a - b, liability, actuarial-assets)),
  item([Funded ratio], percent.with(digits: 1), each((a, b) => b / a, liability, actuarial-assets)),
  group[Rates, as a share of payroll],
  item([Total normal cost], percent, normal-cost-rate),
  item([Member contribution rate], percent, (0.07, 0.07)),
  item([Employer normal cost], percent, normal-cost-rate.map(rate => rate - 0.07)),
)

= Liabilities by Member Group

#two-years(
  group[Actuarial accrued liability],
  item([Active members], dollars, active-liability),
  item([Terminated vested members], whole, inactive-liability),
  item([Retirees and beneficiaries], whole, retiree-liability),
  item([Total], dollars, liability),
)

#pagebreak()
= Changes in Fiduciary Net Position

#two-years(
  group[Additions],
  item([Member contributions], dollars, member-contributions),
  item([Employer contributions], whole, employer-contributions),
  item([Total contributions], whole, contributions),
  item([Net investment income], whole, investment-income),
  group[Deductions],
  item([Benefit payments], whole, benefits),
  item([Refunds of contributions], whole, refunds),
  item([Administrative expenses], whole, expenses),
  group[Fiduciary net position],
  item([Net change], whole, change),
  item([Beginning of year], whole, opening-assets),
  item([End of year], dollars, market-assets),
)

= GASB 67 Disclosures

#two-years(
  item([Total pension liability], dollars, liability),
  item([Plan fiduciary net position], whole, market-assets),
  item([Net pension liability], dollars, net-liability),
)

The net pension liability was measured as of June 30, 2017. The discount rate used to measure the total pension liability was 7.25%. The table shows the sensitivity of the net
pension liability to a rate that is one percentage point lower or higher.

#ruled(
  (1fr, 1.3in, 1.3in, 1.3in),
  ([], [1% Decrease \ (6.25%)], [Current Rate \ (7.25%)], [1% Increase \ (8.25%)]),
  [Net pension liability],
  (0.1243, 0, -0.1032).map(share => dollars(net-liability.at(0) + share * liability.at(0))),
)

#pagebreak()
= Active Members by Age and Service as of June 30, 2017

Each cell gives the number of members and, below it, their average yearly pay.

#let two-lines(label, cells) = {
  let cells = (..cells, pooled(cells))
  (
    label, ..cells.map(cell => if cell.count > 0 { whole(cell.count) } else [--]),
    [], ..cells.map(cell => if cell.count > 0 { dollars(cell.pay / cell.count) } else []),
  )
}
#text(9pt)[
  #align(center)[*Years of Service*]
  #ruled(
    (auto, ..(1fr,) * (services.len() + 1)),
    ("Age", ..services, "Total"),
    ages.zip(cells).map(((age, row)) => two-lines(age, row)),
    table.hline(stroke: 0.5pt),
    two-lines([Total], array.zip(..cells).map(pooled)),
  )
]

#pagebreak()
= Retirees and Beneficiaries by Age as of June 30, 2017

#ruled(
  (1fr,) * 4,
  ([Age], [Number], [Annual Benefits], [Average Benefit]),
  retirees.map(((age, count, benefit)) => (age, whole(count), dollars(count * benefit), dollars(benefit))),
  table.hline(stroke: 0.5pt),
  ([Total], whole(retiree-count), dollars(benefit-roll), dollars(benefit-roll / retiree-count)),
)

= Assumptions and Methods

#table(
  columns: (2in, 1fr),
  [Valuation date], [June 30, 2017],
  [Actuarial cost method], [Entry age normal, level percentage of pay],
  [Asset valuation method], [Five-year smoothed market],
  [Investment rate of return], [7.25% per year, net of investment expenses],
  [Price inflation], [2.50% per year],
  [Wage inflation], [3.25% per year],
)

= Plan Provisions

#table(
  columns: (2in, 1fr),
  [Normal retirement], [Age 62 with five years of service, or any age with 30 years],
  [Benefit], [2.00% of final average salary for each year of service],
  [Final average salary], [The highest three consecutive years],
  [Cost-of-living adjustment], [2.00% per year, compounded],
)

#pagebreak()
= Low-Default-Risk Obligation Measure

The low-default-risk obligation measure is #dollars(1.52 * liability.at(0)). The discount rate behind the
low-default-risk obligation measure is 3.75%.

= Projected Benefit Payments

#ruled(
  (1in, 1.6in),
  ([Year Ending June 30], [Benefit Payments]),
  range(1, 21).map(year => (
    str(2017 + year),
    dollars(-benefits.at(0) * calc.exp(0.062 * year - 0.0011 * year * year)),
  )),
)
