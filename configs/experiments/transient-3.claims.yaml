order: 70
paper: 'Vandalore, Fahmy, Jain, Goyal and Goyal, "General weighted fairness and its support in explicit rate switch algorithms"'
where: Table 2
about: 'S2 comes and goes; MCRs, weights of 5 + MCR'
claims:
  - {what: ACR of S1 before S2, window: before, measure: acr("S1"), published: 29.23, exact: share("S1"), within: 3%, table: gw-table2}
  - {what: ACR of S3 before S2, window: before, measure: acr("S3"), published: 120.71, exact: share("S3"), within: 3%, table: gw-table2}
  - {what: ACR of S1 while S2 runs, window: during, measure: acr("S1"), published: 18.53, exact: share("S1"), within: 3%, table: gw-table2}
  - {what: ACR of S2 while S2 runs, window: during, measure: acr("S2"), published: 49.92, exact: share("S2"), within: 3%, table: gw-table2}
  - {what: ACR of S3 while S2 runs, window: during, measure: acr("S3"), published: 81.94, exact: share("S3"), within: 3%, table: gw-table2}
  - {what: ACR of S1 after S2, window: after, measure: acr("S1"), published: 29.23, exact: share("S1"), within: 3%, table: gw-table2}
  - {what: ACR of S3 after S2, window: after, measure: acr("S3"), published: 120.71, exact: share("S3"), within: 3%, table: gw-table2}
  - what: expected for S1 without S2
    window: after
    measure: acr("S1")
    published: 29.92
    exact: share("S1")
    table: gw-table2
    misprint: 'Table 2 expects 29.92 and 119.84 without S2, but weights of 15 and 55 give 29.23 and 120.53.'
  - what: expected for S3 without S2
    window: after
    measure: acr("S3")
    published: 119.84
    exact: share("S3")
    table: gw-table2
    misprint: 'Table 2 expects 29.92 and 119.84 without S2, but weights of 15 and 55 give 29.23 and 120.53.'
