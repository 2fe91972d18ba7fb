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
