# The wrong rates depend on the first few intervals, so only their being wrong is a criterion.
order: 80
paper: 'Vandalore, Fahmy, Jain, Goyal and Goyal, "General weighted fairness and its support in explicit rate switch algorithms"'
where: 'Table 3, Fig. 10'
about: 'S1 limited, rates from CCR; no MCRs, equal weights'
claims:
  - {what: ACR of S1 while S1 is limited, window: limited, measure: acr("S1"), published: 51.50, exact: share("S2"), table: gw-table3}
  - {what: ACR of S2 while S1 is limited, window: limited, measure: acr("S2"), published: 51.80, exact: share("S2"), table: gw-table3}
  - {what: ACR of S3 while S1 is limited, window: limited, measure: acr("S3"), published: 85.94, exact: share("S3"), table: gw-table3}
  - {what: 'CCR misleads: S2''s relative miss', window: limited, measure: abs(acr("S2") / share("S2") - 1), published: 0.26, above: 0.1}
  - {what: ACR of S1 afterwards, window: free, measure: acr("S1"), exact: share("S1"), within: 2%}
  - {what: ACR of S2 afterwards, window: free, measure: acr("S2"), exact: share("S2"), within: 2%}
  - {what: ACR of S3 afterwards, window: free, measure: acr("S3"), exact: share("S3"), within: 2%}
