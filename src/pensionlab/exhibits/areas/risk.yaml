category: Risk
exhibits:
  risk_fans:
    kind: figure
    title: Funding and contributions under uncertain returns, US Aggregate
    caption: Percentiles over simulated paths of lognormal returns, under each funding policy.
    function: extensions.risk_figures.policy_fans
    tables: [risk_fans]
  risk_debt_fans:
    kind: figure
    title: Pension debt under uncertain returns, US Aggregate
    caption: Percentiles over simulated paths if contribution rates never change, under each model of returns.
    function: extensions.risk_figures.debt_fans
    tables: [risk_fans, projections]
    optional: [national]
  risk_tradeoff:
    kind: figure
    title: Contributions against the risk of running out, US Aggregate
    caption: The fixed change in contributions that holds the chance of exhaustion to each level.
    function: extensions.risk_figures.tradeoff
    tables: [risk_tradeoff]
  risk_weighted:
    kind: table
    title: Risks under each funding policy, as plans bear them
    caption: The expected share of liabilities in plans to which each event happens in some year up to the horizon.
    function: extensions.risk_tables.weighted_risks
    tables: [risk_weighted]
  risk_table:
    kind: table
    title: Risks under each funding policy, US Aggregate
    caption: The chance that each event happens in some year up to the horizon.
    function: extensions.risk_tables.pooled_risks
    tables: [risk]
  risk_contributions:
    kind: table
    title: Contribution change that limits the risk of running out, US Aggregate
    caption: For three limits on that risk, beside the answer if returns were certain.
    function: extensions.risk_tables.pooled_contributions
    tables: [risk_contributions, risk_assumptions]
  risk_by_plan:
    kind: table
    title: Risk of running out, and the contribution change that limits it, by plan
    caption: The plans most at risk come first.
    function: extensions.risk_tables.plan_risks
    tables: [plans, risk, risk_contributions]
  risk_breadth:
    kind: table
    title: Chance that many plans run out together
    caption: All plans earn the same market returns, so they tend to fail on the same paths.
    function: extensions.risk_tables.breadth
    tables: [risk_breadth]
