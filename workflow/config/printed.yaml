# Figures printed in the papers, and nothing else. The plans are stylised.
sustainability_sample: printed
valuation_sample: printed
specimen: true
scenarios:
  cola_cut: { cola_cap: 0.01 }
  later_retirement: { applies_to: new_hires, retire_later: 2 }
  lost_decade: { real_returns: { 2031: 0.0, 2032: 0.05 } }
