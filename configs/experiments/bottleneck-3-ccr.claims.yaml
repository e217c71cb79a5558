# The wrong rates depend on the first few intervals, so only their being wrong is a criterion.
order: 120
paper: 'Vandalore, Fahmy, Jain, Goyal and Goyal, "General weighted fairness and its support in explicit rate switch algorithms"'
where: 'Table 3, Fig. 10'
about: 'S1 limited, rates from CCR; MCRs, weights of 5 + MCR'
claims:
  - what: ACR of S1 while S1 is limited
    window: limited
    measure: acr("S1")
    published: 42.72
    exact: 10 + (share("S2") - 30) * 15 / 35
    table: gw-table3
  - {what: ACR of S2 while S1 is limited, window: limited, measure: acr("S2"), published: 51.62, exact: share("S2"), table: gw-table3}
  - {what: ACR of S3 while S1 is limited, window: limited, measure: acr("S3"), published: 86.16, exact: share("S3"), table: gw-table3}
  - {what: ACR of S1 afterwards, window: free, measure: acr("S1"), exact: share("S1"), within: 2%}
  - {what: ACR of S2 afterwards, window: free, measure: acr("S2"), exact: share("S2"), within: 2%}
  - {what: ACR of S3 afterwards, window: free, measure: acr("S3"), exact: share("S3"), within: 2%}
