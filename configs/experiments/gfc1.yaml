# Simcoe's generic fairness configuration 1 (ATM Forum 94-0557).
# [A] marks our assumptions.
description: "GFC-1: 23 flows over four bottlenecks"
duration: 2s               # [A]

link: {rate: 150Mbps, length: 1000km}    # [A] the length

links:
  - {from: SW1, to: SW2, rate: 50Mbps}
  - {from: SW2, to: SW3}
  - {from: SW3, to: SW4}
  - {from: SW4, to: SW5, rate: 100Mbps}

flows:
  - {name: A, count: 3, path: [SW1, SW2, SW3, SW4]}
  - {name: B, count: 3, path: [SW2, SW3, SW4, SW5]}
  - {name: C, count: 3, path: [SW3, SW4]}
  - {name: D, count: 6, path: [SW1, SW2]}
  - {name: E, count: 6, path: [SW4, SW5]}
  - {name: F, count: 2, path: [SW2, SW3]}
