sample_moments:
  about: How well a sample of plans matches all plans (Lenney et al., Table 1).
  key: [characteristic, weighting, group]
  columns:
    characteristic: [text, null, The characteristic of a plan]
    weighting: [text, null, "`unweighted` or `weighted`"]
    group: [text, null, "`sample` or `all`"]
    mean: [number, null, The mean]
    std: [number, null, The standard deviation]
    plans: [integer, null, The number of plans]
