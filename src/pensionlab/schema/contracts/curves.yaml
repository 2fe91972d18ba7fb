zero_curves:
  about: Zero-coupon curves stripped from par yields, by half years from 0.5 to 120.
  key: [curve, date, maturity_years]
  columns:
    curve: [text, null, "`treasury`, `tips`, `muni_AAA`, ..."]
    date: [date, null, The date asked for]
    quote_date: [date, null, "The day whose yields were used: the date, or the last trading day in the week before"]
    maturity_years: [number, years, Time to payment]
    zero_rate: [number, fraction, Zero rate with annual compounding]
    discount_factor: [number, null, Present value of one dollar]
data_used:
  about: The release of the Public Plans Database and the yield curves on which a study rests.
  key: [source, used_for, date]
  columns:
    source: [text, null, "`ppd`, or a curve: `treasury`, `tips`, `muni_AAA`, ..."]
    used_for: [text, null, "`plans`, `valuation` or `safe_rate`"]
    date: [date, null, "The day of the quotes; for the PPD, June 30 of the newest year that most plans report"]
    longest_tenor_years: ["number?", years, "The longest tenor quoted, past which the zero rate is flat"]
    description: [text, null, The same in a sentence]
