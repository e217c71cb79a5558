order: 160
paper: 'Ramakrishnan, Chiu and Jain, DEC-TR-510'
where: 'D1, Fig. 1'
about: 'without selection, equal windows give unequal throughput'
claims:
  - {what: A's throughput over B's, measure: rate("A") / rate("B"), min: 2}
  - {what: fairness index, measure: fairness, max: 0.85}
  - {what: mean window of A, measure: window("A")}
  - {what: mean window of B, measure: window("B")}
figures:
  - file: decbit-fig1
    title: Fig. 1. Non-selective feedback
    panels:
      - {title: Windows, quantity: window, to: 2s}
      - {title: Throughput since the start, quantity: mean-throughput, to: 2s}
