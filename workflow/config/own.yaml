# Only your plans (plans_file, tiers_file) and your reports (reports_dir), each valued at its own date.
sustainability_sample: own
valuation_sample: own
basis: actuarial
real_discount_rate: market
workforce_growth: none
