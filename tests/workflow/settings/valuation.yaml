valuation_sample: { to: state_plans, changes: liabilities }
valuation_date: { to: "2022-09-30", changes: liabilities }
valuation_rules: { to: novy_marx_rauh, changes: liabilities }
benefit_growth: { to: 0.1, changes: liabilities }
wage_risk_premium: { to: 0.01, changes: liabilities }
