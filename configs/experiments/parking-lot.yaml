# A flow that joins near the exit must get no more than one that has come far.
# All figures are our assumptions [A].
description: Flows join at each switch, and all leave by the last link
duration: 1.5s

link: {rate: 149.76Mbps, length: 1000km}

links:
  - {from: SW1, to: SW2}
  - {from: SW2, to: SW3}
  - {from: SW3, to: SW4}

flows:
  - {name: Far, count: 2, path: [SW1, SW2, SW3, SW4]}
  - {name: Middle, path: [SW2, SW3, SW4]}
  - {name: Near, path: [SW3, SW4]}
