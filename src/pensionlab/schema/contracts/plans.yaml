plans:
  about: The sustainability sample, complete and checked, whatever each plan's source.
  per_plan: true
  labelled: true
  key: [plan_id]
  columns:
    state: ["text?", null, Postal code]
    source: [text, null, "`printed`, `authors`, `ppd`, `user` or `report`"]
    origin: [text, null, The file and place that the plan came from]
    imputed_inputs: [text, null, The inputs that are not the plan's own]
    pooled: [flag, null, Part of the US Aggregate]
    in_sample: [flag, null, Part of the regressions and distributions]
    rolled_forward: [flag, null, The liability or assets are from an earlier year]
    closed: [flag, null, Takes no new hires]
    fiscal_year: [integer, year, The year of the data]
    profile_id: [text, null, The plan's rows in `active_grids` and `retiree_grids`]
    liability: [number, dollars, Stated accrued liability]
    retiree_liability: ["number?", dollars, Its part for beneficiaries; null if not reported]
    inactive_liability: ["number?", dollars, Its part for inactive members; null if no split is reported]
    normal_cost_rate: ["number?", fraction, Total normal cost over payroll; null if not reported. Used where there is no split]
    assets: [number, dollars, Market assets]
    actuarial_assets: [number, dollars, Smoothed assets]
    start_year: [integer, year, The year at whose end the exercises start]
    start_assets: [number, dollars, "Market assets then, at a real return of zero in any projected months"]
    start_assets_slope: [number, dollars, Their change per unit of real return]
    payroll: [number, dollars, Yearly payroll]
    benefits: [number, dollars, Yearly benefits]
    actives: [number, people, Active members]
    inactives: [number, people, Vested inactive members]
    beneficiaries: [number, people, People being paid]
    contribution_rate: [number, fraction, Contributions from all sources over payroll]
    contribution_rate_2007: ["number?", fraction, The same in FY2007; null if not known]
    employee_rate: [number, fraction, Members' contributions over payroll]
    cost_method: [text, null, "`EAN` or `PUC`"]
    discount_rate: [number, fraction, The plan's own]
    wage_growth: [number, fraction, The plan's own]
    inflation: [number, fraction, The plan's own]
    male_share: [number, fraction, Of members]
    married_share: [number, fraction, Of members]
    survivor_share: [number, fraction, Of the pension that a surviving spouse keeps]
    growth_1_20: [number, fraction, Yearly workforce growth in years 1 to 20]
    growth_21_30: [number, fraction, In years 21 to 30]
    growth_31_40: [number, fraction, In years 31 to 40]
    growth_after: [number, fraction, After year 40]
    risky_share: [number, fraction, Assets outside fixed income and cash]
plan_tiers:
  about: Benefit rules by date of hire.
  per_plan: true
  key: [plan_id, hired_from]
  columns:
    hired_from: [integer, year, First hire year of the tier; 1900 for the oldest]
    multiplier: [number, fraction, Share of final pay earned by a year of service]
    cola: [number, fraction, Yearly increase of pensions]
    normal_age: [integer, years, Age for a full pension]
    vesting_years: [integer, years, Service needed for a pension]
    averaging_years: [integer, years, Years of pay in the final average]
    claim_age: [integer, years, Age from which leavers draw their pension]
    early_reduction: [number, fraction, Cut for each year drawn before the normal age]
plan_inputs:
  about: Each input of each plan, and where it came from.
  per_plan: true
  key: [plan_id, field]
  columns:
    field: [text, null, "A column of `plans` or `plan_tiers` (with `new_` for new hires), or `member_tables`"]
    value: ["number?", null, In that column's unit; null for text]
    text: ["text?", null, "The value, if it is not a number"]
    origin: [text, null, "`own`, `imputed` or `repaired`"]
    detail: [text, null, "The file and page, or the reason"]
active_grids:
  about: Active members by single years of age and service.
  key: [profile_id, age, service]
  columns:
    profile_id: [text, null, "A `plan_id`, or `average`"]
    age: [integer, years, 20 to 75]
    service: [integer, years, From 0]
    share: [number, fraction, Of active members]
    relative_pay: [number, fraction, Of the average salary]
    withdrawal_men: [number, fraction, Yearly chance of leaving]
    withdrawal_women: [number, fraction, Yearly chance of leaving]
    refund_men: [number, fraction, Chance that a vested leaver takes a refund]
    refund_women: [number, fraction, Chance that a vested leaver takes a refund]
    disability_men: [number, fraction, Yearly chance of disability]
    disability_women: [number, fraction, Yearly chance of disability]
retiree_grids:
  about: Beneficiaries by single years of age.
  key: [profile_id, age]
  columns:
    profile_id: [text, null, "A `plan_id`, or `average`"]
    age: [integer, years, 20 to 120]
    share: [number, fraction, Of beneficiaries]
    relative_benefit: [number, fraction, Of the average benefit]
