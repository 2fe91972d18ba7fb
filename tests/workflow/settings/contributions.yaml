basis: { to: papers, changes: stabilization }
workforce_growth: { to: census, changes: stabilization }
