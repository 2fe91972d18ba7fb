data_notes:
  about: Every repair, imputation and exclusion.
  per_plan: true
  columns:
    field: [text, null, The input concerned]
    action: [text, null, "`imputed`, `repaired` or `excluded`"]
    reason: [text, null, What was found and what was done]
