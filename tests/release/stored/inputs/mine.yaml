# A study of a user's own, as written for version 0.1.0.
sustainability_sample: printed
valuation_sample: printed
plans_file: inputs/plans.csv
tiers_file: inputs/tiers.csv
reports_dir: inputs
valuation_date: 2009-06-30
mortality: Pub-2010
wage_growth: 0.03
contribution_base: payroll
ratings: { OH: AA }
paths: 1000
blocks: 1
robustness_plans: 2
scenarios:
  freeze: { cola: 0 }
  later: { applies_to: new_hires, retire_later: 2 }
  slump: { real_returns: { 2031: 0.0, 2032: 0.05 } }
