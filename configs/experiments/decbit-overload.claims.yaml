order: 250
paper: 'Ramakrishnan, Chiu and Jain, DEC-TR-510'
where: 'D10, Fig. 16'
about: 'under overload, selection needs the override'
claims:
  - {what: fairness index, measure: fairness, min: 0.98}
  - {what: total throughput, measure: total_rate, min: 0.19}
  - {what: packets at the bottleneck, measure: port_queue("R4-R5") + port_utilization("R4-R5"), max: 9, as: overridden}
  - {what: largest window, window: whole, measure: peak_window("U"), max: 6}
  - {what: fairness index without the override, set: [control.override=false], measure: fairness, max: 0.90}
  - {what: packets there without it, set: [control.override=false], measure: port_queue("R4-R5") + port_utilization("R4-R5"), min: 1.5 * overridden}
figures:
  - file: decbit-fig16
    title: Fig. 16. An overloaded network
    panels:
      - {title: Without the override, quantity: window, set: [control.override=false]}
      - {title: With the override, quantity: window}
