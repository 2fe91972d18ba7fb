# Every plan of the PPD, in the newest year that most have reported.
sustainability_sample: ppd
valuation_sample: ppd
real_discount_rate: market
valuation_rules: lenney
benefit_growth: null
basis: actuarial
workforce_growth: none
