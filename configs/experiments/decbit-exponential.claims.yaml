order: 200
paper: 'Ramakrishnan, Chiu and Jain, DEC-TR-510'
where: 'D5, Fig. 8'
about: fair with exponential packet sizes
claims:
  - {what: fairness index without selection, set: [control.selective=false], seeds: 20, measure: fairness, mean: true, as: plain}
  - {what: 'selection helps: fairness index', seeds: 20, measure: fairness, mean: true, min: 'max(0.75, plain + 0.05)'}
  - what: 'as fair as with uniform sizes: fairness index'
    seeds: 20
    measure: fairness
    mean: true
    published: fair
    min: 0.88
    not_reproduced: 'A packet keeps its size at all ten routers, so B''s short packets wait behind its long ones at each. Its round trip grows from 23 to 38 units while its window shrinks from 5 to 3, and it gets a third of A''s throughput.'
figures:
  - file: decbit-fig8
    title: Fig. 8. Exponential packet sizes
    panels:
      - {title: Throughput since the start, quantity: mean-throughput}
