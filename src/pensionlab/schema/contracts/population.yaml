workforce_growth:
  about: Projected yearly growth of the labour force, counted from the base year.
  key: [state]
  columns:
    state: [text, null, "Postal code, including DC, or `US`"]
    growth_1_20: [number, fraction, In years 1 to 20]
    growth_21_30: [number, fraction, In years 21 to 30]
    growth_31_40: [number, fraction, In years 31 to 40]
    growth_after: [number, fraction, "After year 40: the nation's average over years 41 to 100, in every state"]
