category: Contributions and sponsors
exhibits:
  required_levels:
    kind: table
    title: What each open plan is paid, and what it would need
    caption: Today's rate and its parts, beside the rate that stabilizes debt at a 2.5% real return, with its band.
    function: extensions.levels.required_levels
    tables: [plans, contribution_split, stabilization]
  payoffs:
    kind: table
    title: Dollars that pay off closed, legacy and frozen plans
    caption: The first year's payment of a 30-year schedule, by real return on assets.
    function: extensions.levels.payoffs
    tables: [plans, payoff_schedules]
    if_empty: The study has no plan that is running off, or follows the papers in treating all plans alike.
  state_burdens:
    kind: table
    title: Pension debt and contributions beside each state's people and economy
    caption: For the study's plans in each state. States with the most market debt for their GDP come first.
    function: extensions.sponsors.state_burdens
    tables: [state_totals]
  bridge:
    kind: figure
    title: Why the required contribution differs from that of FY2017, US Aggregate
    caption: From Lenney et al.'s plans and method to this study's, one change at a time.
    function: extensions.sponsors.bridge
    tables: [bridge]
    optional: [mortality_range]
  workforce_backtest:
    kind: table
    title: Forecasts of workforce growth, against plans' active members
    caption: Growth projected from the Census, no growth, and Lenney et al.'s own figures.
    function: extensions.sponsors.workforce_backtest
    tables: [workforce_backtest]
    if_empty: The Public Plans Database at hand has too few years after 2010.
