category: Market value
exhibits:
  nmr_figure_1:
    kind: figure
    paper: novy_marx_rauh
    label: Figure 1
    title: Liability for one worker under four accrual methods
    caption: A hypothetical career. The methods count different shares of the same pension, and meet at retirement.
    function: nmr_figures.accrual
    tables: [accrual_example]
  nmr_wage_regressions:
    kind: table
    paper: novy_marx_rauh
    label: Section VI
    title: Regressions of government wage growth on stock returns
    caption: OLS of real growth in government pay on the market's excess return, over periods of several lengths.
    function: nmr_tables.wage_regressions
    tables: [wage_regressions]
