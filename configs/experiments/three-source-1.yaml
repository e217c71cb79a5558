# Vandalore, Fahmy, Jain, Goyal and Goyal, "General weighted fairness and its
# support in explicit rate switch algorithms", section 8.1, case 1.
# [A] marks our assumptions; the rest is published.
# [A] RIF is 1, PCR is the access rate, and buffers are unlimited.
description: "Three sources: no MCRs, equal weights"
duration: 1s               # [A]

link: {rate: 149.76Mbps, length: 1000km}

control:
  algorithm: gw-erica
  interval: 5ms
  source_rate: ccr
  decay: 0.1
  queue_control: {function: dqf, target_delay: 1.5ms}

weight: 1                  # max-min fairness

links:
  - {from: SW1, to: SW2}

flows:
  - {name: S1, path: [SW1, SW2], icr: 50Mbps}
  - {name: S2, path: [SW1, SW2], icr: 40Mbps}
  - {name: S3, path: [SW1, SW2], icr: 55Mbps}

windows:                   # [A]
  - {name: steady, from: 800ms, to: 1s}
