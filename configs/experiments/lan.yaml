# All figures are our assumptions [A].
description: Five flows on 1 km links, one of which comes and goes
duration: 300ms

link: {rate: 149.76Mbps, length: 1km}

control:
  interval: 1ms            # the round trip is only 30 us
  queue_control: {function: dqf, target_delay: 500us}

links:
  - {from: SW1, to: SW2}

flows:
  - {name: S, count: 4, path: [SW1, SW2]}
  - {name: Visitor, path: [SW1, SW2], start: 100ms, stop: 200ms}
