# The upstream configuration of Kalyanaraman's 1997 thesis. Long is held to 1/15
# of the first link, so Slow and Fast should each get 7/15 of the second.
# [A] marks our assumptions.
description: One flow is bottlenecked upstream, and two that start unequal share what it leaves
duration: 2s               # [A]

link: {rate: 149.76Mbps, length: 1000km}    # [A]

control: {algorithm: erica+}

links:
  - {from: SW1, to: SW2}
  - {from: SW2, to: SW3}

flows:                     # [A] every ICR; the unfairness shows only if Slow and Fast start apart
  - {name: U, count: 14, path: [SW1, SW2], icr: 10Mbps}
  - {name: Long, path: [SW1, SW2, SW3], icr: 10Mbps}
  - {name: Slow, path: [SW2, SW3], icr: 30Mbps}
  - {name: Fast, path: [SW2, SW3], icr: 100Mbps}
