order: 60
paper: 'Vandalore, Fahmy, Jain, Goyal and Goyal, "General weighted fairness and its support in explicit rate switch algorithms"'
where: 'Table 2, Fig. 9'
about: 'S2 comes and goes; MCRs, equal weights'
claims:
  - {what: ACR of S1 before S2, window: before, measure: acr("S1"), published: 54.88, exact: share("S1"), within: 3%, table: gw-table2}
  - {what: ACR of S3 before S2, window: before, measure: acr("S3"), published: 95.81, exact: share("S3"), within: 3%, table: gw-table2}
  - {what: ACR of S1 while S2 runs, window: during, measure: acr("S1"), published: 29.83, exact: share("S1"), within: 3%, table: gw-table2}
  - {what: ACR of S2 while S2 runs, window: during, measure: acr("S2"), published: 49.92, exact: share("S2"), within: 3%, table: gw-table2}
  - {what: ACR of S3 while S2 runs, window: during, measure: acr("S3"), published: 70.93, exact: share("S3"), within: 3%, table: gw-table2}
  - {what: ACR of S1 after S2, window: after, measure: acr("S1"), published: 54.88, exact: share("S1"), within: 3%, table: gw-table2}
  - {what: ACR of S3 after S2, window: after, measure: acr("S3"), published: 95.81, exact: share("S3"), within: 3%, table: gw-table2}
figures:
  - file: gw-fig9
    title: 'Fig. 9. Three sources with a transient one, case 2'
    panels:
      - {title: ACRs, quantity: acr}
      - {title: Utilization, quantity: utilization}
