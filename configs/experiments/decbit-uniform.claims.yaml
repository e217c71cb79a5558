order: 190
paper: 'Ramakrishnan, Chiu and Jain, DEC-TR-510'
where: 'D4, Fig. 9'
about: fair with uniform packet sizes
claims:
  - {what: fairness index without selection, set: [control.selective=false], seeds: 20, measure: fairness, as: plain}
  - {what: fairness index, seeds: 20, measure: fairness, published: fair, min: 'max(0.88, plain + 0.1)'}
  - {what: total throughput, seeds: 20, measure: total_rate, min: 0.38}
figures:
  - file: decbit-fig9
    title: Fig. 9. Uniform packet sizes
    panels:
      - {title: Throughput since the start, quantity: mean-throughput}
