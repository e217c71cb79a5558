order: 130
paper: 'Vandalore, Fahmy, Jain, Goyal and Goyal, "General weighted fairness and its support in explicit rate switch algorithms"'
where: 'Table 3, Fig. 10'
about: 'S1 limited, rates measured; MCRs, weights of 5 + MCR'
claims:
  - what: ACR of S1 while S1 is limited
    window: limited
    measure: acr("S1")
    published: 19.19
    exact: 10 + (share("S2") - 30) * 15 / 35
    within: 2%
    table: gw-table3
  - {what: ACR of S2 while S1 is limited, window: limited, measure: acr("S2"), published: 53.28, exact: share("S2"), within: 2%, table: gw-table3}
  - {what: ACR of S3 while S1 is limited, window: limited, measure: acr("S3"), published: 86.37, exact: share("S3"), within: 2%, table: gw-table3}
  - {what: ACR of S1 afterwards, window: free, measure: acr("S1"), exact: share("S1"), within: 2%}
  - {what: ACR of S2 afterwards, window: free, measure: acr("S2"), exact: share("S2"), within: 2%}
  - {what: ACR of S3 afterwards, window: free, measure: acr("S3"), exact: share("S3"), within: 2%}
  - what: expected for S2
    window: limited
    measure: acr("S2")
    published: 53.32
    exact: share("S2")
    table: gw-table3
    misprint: 'Table 3 gives S3 a weight of 35, where 5 + MCR is 55, and expects 53.32 and 86.64, which with S1''s 10 overfill the link.'
  - what: expected for S3
    window: limited
    measure: acr("S3")
    published: 86.64
    exact: share("S3")
    table: gw-table3
    misprint: 'Table 3 gives S3 a weight of 35, where 5 + MCR is 55, and expects 53.32 and 86.64, which with S1''s 10 overfill the link.'
figures:
  - file: gw-fig10-case3
    title: 'Fig. 10. Source bottleneck, case 3, as the caption has it'
    panels:
      - {title: Rates from CCR, quantity: acr, scenario: bottleneck-3-ccr}
      - {title: Measured rates, quantity: acr}
