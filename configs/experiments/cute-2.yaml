# Jain, "A timeout-based congestion control scheme for window flow-controlled
# networks", case 2. It gives only the sources, buffers and credits; all else is
# our assumption [A], and the timer was chosen because it matches the paper.
# A packet is 1000 bits, so a rate in Mb/s is a part of the path's capacity.
description: Many sources of 8 credits share 80 buffers
duration: 10s
sample: 10ms

link: {rate: 1Mbps, delay: 0, buffer: 79}    # 80 buffers, one of them for the packet being sent

control: none

links:                     # [A] four hops, each with a service time of 0.9 to 1.1 ms
  - {from: N1, to: N2, jitter: 0.1}
  - {from: N2, to: N3, jitter: 0.1}
  - {from: N3, to: N4, jitter: 0.1}
  - {from: N4, to: N5, jitter: 0.1}

flows:
  - name: S
    count: 40
    path: [N1, N2, N3, N4, N5]
    service: packet
    traffic: {type: cute, size: 125B, credits: 8, cache: true, timeout: 160ms}    # [A] the timeout
    start_spread: 10ms     # [A]
    access: {rate: 10Mbps}    # [A]
    instant_exit: true
    acks: 400us            # [A]

windows:                   # [A]
  - {name: steady, from: 2s, to: 10s}
