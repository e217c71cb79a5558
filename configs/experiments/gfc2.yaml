# Vandalore, Fahmy, Jain, Goyal and Goyal, "General weighted fairness and its
# support in explicit rate switch algorithms", section 8.4.
# [A] marks our assumptions; the rest is published.
# [A] RIF is 1, PCR is the access rate, and buffers are unlimited.
# The layout is Simcoe's generic fairness configuration 2 (ATM Forum 94-0557).
description: "GFC-2: 22 flows, six bottlenecks, unequal round trips"
duration: 2.5s             # [A]

link: {rate: 150Mbps, length: 1000km}

control:
  algorithm: gw-erica
  interval: 5ms
  decay: 0.1
  queue_control: {function: dqf, target_delay: 1.5ms}

weight: 1                  # MCR plus an equal share

links:
  - {from: SW1, to: SW2, rate: 50Mbps, length: 4000km}
  - {from: SW2, to: SW3, rate: 100Mbps, length: 2000km}
  - {from: SW3, to: SW4, rate: 50Mbps}
  - {from: SW4, to: SW5}
  - {from: SW5, to: SW6}
  - {from: SW6, to: SW7, rate: 50Mbps, length: 2000km}

flows:                     # [A] every ICR
  - {name: A, count: 3, path: [SW1, SW2, SW3, SW4, SW5, SW6], mcr: 5Mbps, icr: 10Mbps}
  - {name: A2, path: [SW2, SW3, SW4, SW5, SW6]}
  - {name: A3, path: [SW3, SW4, SW5, SW6]}
  - {name: B, count: 3, path: [SW1, SW2, SW3, SW4, SW5, SW6, SW7], icr: 10Mbps}
  - {name: B2, path: [SW2, SW3, SW4, SW5, SW6, SW7]}
  - {name: B3, path: [SW4, SW5, SW6, SW7]}
  - {name: C, count: 3, path: [SW5, SW6], icr: 10Mbps}
  - {name: D, path: [SW1, SW2], icr: 10Mbps}
  - {name: E, count: 2, path: [SW2, SW3], icr: 10Mbps}
  - {name: F, path: [SW3, SW4], icr: 10Mbps}
  - {name: G, count: 7, path: [SW6, SW7], icr: 10Mbps}
  - {name: H, count: 2, path: [SW4, SW5], icr: 10Mbps}

windows:                   # [A]
  - {name: steady, from: 2s, to: 2.5s}
