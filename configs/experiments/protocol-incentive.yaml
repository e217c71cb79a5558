# Gao, Jain and Schulman, "Fair and efficient router congestion control", section 6.1.
# [A] marks our assumptions. H and L were chosen because they match the paper.
# The link's rate r is 1 Mb/s.
description: What a flow gains by sending faster, among four that overload a link
duration: 50s              # [A] 50,000 service times
sample: 100ms

link:
  rate: 1Mbps
  delay: 10ms              # [A] nothing depends on it
  buffer: 3000             # [A] F
  discard: {policy: protocol-1, low: 0, high: 500}    # H = F/6

control: none

links:
  - {from: R1, to: R2}

flows:
  - &poisson
    name: F0
    path: [R1, R2]
    service: packet
    traffic: {type: poisson, rate: 1Mbps, size: 125B}
    access: {rate: 1Gbps, discard: tail}
  - {<<: *poisson, name: F1, traffic: {type: poisson, rate: 0.666667Mbps, size: 125B}}
  - {<<: *poisson, name: F2, traffic: {type: poisson, rate: 0.5Mbps, size: 125B}}
  - {<<: *poisson, name: F3, traffic: {type: poisson, rate: 0.4Mbps, size: 125B}}
  - {<<: *poisson, name: F4, traffic: {type: poisson, rate: 0.8Mbps, size: 125B}}    # the one that varies

windows:
  - {name: whole}
