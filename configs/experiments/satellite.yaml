# All figures are our assumptions [A].
description: Three flows over a geostationary hop, and a fourth that joins beyond it
duration: 20s

link: {rate: 149.76Mbps, length: 100km}

control:
  # The feedback delay of the port beyond the hop is over half a second.
  interval: 20ms
  decay: 0.03
  queue_control: {function: dqf, target_delay: 100ms}

links:
  - {from: Ground1, to: Ground2, delay: 270ms}
  - {from: Ground2, to: City}

flows:
  - {name: Far, count: 3, path: [Ground1, Ground2, City]}
  - {name: Near, path: [Ground2, City]}
