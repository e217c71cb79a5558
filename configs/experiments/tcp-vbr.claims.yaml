# The paper's "expected throughput" is the cell rate. The exact shares are of what VBR left in the window.
order: 150
paper: 'Vandalore, Fahmy, Jain, Goyal and Goyal, "General weighted fairness and its support in explicit rate switch algorithms"'
where: 'section 8.5, Fig. 12'
about: 100 TCP transfers behind self-similar video
claims:
  - what: cell rate of TCP1
    window: steady
    seeds: 5
    measure: rate("TCP1")
    published: 1.02
    exact: share("TCP1")
    within: 5%
    table: gw-section8.5
  - what: cell rate of TCP25
    window: steady
    seeds: 5
    measure: rate("TCP25")
    published: 1.54
    exact: share("TCP25")
    within: 5%
    table: gw-section8.5
  - what: cell rate of TCP50
    window: steady
    seeds: 5
    measure: rate("TCP50")
    published: 2.07
    exact: share("TCP50")
    within: 5%
    table: gw-section8.5
  - what: cell rate of TCP100
    window: steady
    seeds: 5
    measure: rate("TCP100")
    published: 2.59
    exact: share("TCP100")
    within: 5%
    table: gw-section8.5
  - {what: goodput of TCP1, window: steady, seeds: 5, measure: goodput("TCP1")}
  - {what: utilization, window: steady, seeds: 5, measure: utilization, min: 0.95}
  - {what: 'peak queue, cells', window: steady, seeds: 5, measure: port_peak("SW1-SW2"), below: 10000}
  - {what: cells lost, seeds: 5, measure: dropped, max: 0}
  - {what: mean rate of VBR, window: whole, seeds: 5, measure: rate("VBR"), published: 45, within: 1}
figures:
  - file: gw-fig12
    title: Fig. 12. 100 TCP sources with VBR background
    panels:
      - {title: VBR rate, quantity: acr, flows: [VBR]}
      - {title: ACRs, quantity: acr, flows: [TCP1, TCP25, TCP50, TCP100]}
      - {title: Queue length, quantity: queue}
      - {title: Utilization, quantity: utilization}
      - {title: Congestion windows, quantity: window, flows: [TCP1, TCP25, TCP50, TCP100]}
      - {title: Mean throughput, quantity: mean-throughput, flows: [TCP1, TCP25, TCP50, TCP100]}
