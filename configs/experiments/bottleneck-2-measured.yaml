# Vandalore, Fahmy, Jain, Goyal and Goyal, "General weighted fairness and its
# support in explicit rate switch algorithms", section 8.3, case 2.
# [A] marks our assumptions; the rest is published.
# [A] RIF is 1, PCR is the access rate, and buffers are unlimited.
description: "S1 limited at its source, rates measured: MCRs, equal weights"
duration: 800ms

link: {rate: 149.76Mbps, length: 1000km}

control:
  algorithm: gw-erica
  interval: 5ms
  source_rate: measured
  decay: 0.1
  queue_control: {function: dqf, target_delay: 1.5ms}

weight: 1                  # MCR plus an equal share

links:
  - {from: SW1, to: SW2}

flows:
  - {name: S1, path: [SW1, SW2], mcr: 10Mbps, icr: 50Mbps, limit: {rate: 10Mbps, until: 400ms}}
  - {name: S2, path: [SW1, SW2], mcr: 30Mbps, icr: 30Mbps}
  - {name: S3, path: [SW1, SW2], mcr: 50Mbps, icr: 110Mbps}

windows:                   # [A]
  - {name: limited, from: 300ms, to: 400ms}
  - {name: free, from: 700ms, to: 800ms}
