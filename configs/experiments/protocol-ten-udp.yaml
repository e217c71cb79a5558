# Gao, Jain and Schulman, "Fair and efficient router congestion control", section 6.2.2.
# [A] marks our assumptions. H and L were chosen because they match the paper.
description: Ten UDP flows against ten TCP flows
duration: 100s
sample: 100ms

link:
  rate: 1.5Mbps
  buffer: 2400             # [A] F; CHOKe and drop-tail get 300
  discard: {policy: protocol-2, low: 15, high: 400}    # [A]

control: none

x-packets: &packets        # [A]
  service: packet
  access: {rate: 100Mbps, delay: 0, discard: tail}
  instant_exit: true
x-tcp: &tcp                # [A] Tahoe as in ns-2; 1040 bytes on the link, and a round trip of 6 ms
  <<: *packets
  traffic: {type: tcp, mss: 1000B, window: 20000B}
  start_spread: 100ms
  acks: 3ms

links:
  - {from: R1, to: R2, delay: 3ms}

flows:
  - {<<: *packets, name: UDP, count: 10, path: [R1, R2], traffic: {type: constant, rate: 0.5Mbps, size: 1000B, jitter: 0.1}}
  - {<<: *tcp, name: TCP, count: 10, path: [R1, R2]}

windows:
  - {name: whole}
