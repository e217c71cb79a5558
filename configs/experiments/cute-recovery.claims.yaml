order: 280
paper: 'Jain, "A timeout-based congestion control scheme for window flow-controlled networks"'
where: the minimum window
about: a window of 1 breaks the cycle of double sending
claims:
  - {what: goodput with CUTE, measure: goodput("S"), min: 0.95}
  - {what: timeouts with CUTE, measure: timeouts("S")}
  - {what: goodput without, set: [flows.S.traffic.dynamic=false], measure: goodput("S"), max: 0.1}
  - {what: timeouts without, set: [flows.S.traffic.dynamic=false], measure: timeouts("S")}
