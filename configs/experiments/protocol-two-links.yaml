# Gao, Jain and Schulman, "Fair and efficient router congestion control", section 6.3.
# [A] marks our assumptions. H and L were chosen because they match the paper.
description: A UDP flow and two TCP flows over two congested links
duration: 20s
sample: 100ms

link:
  rate: 10Mbps
  buffer: 2400             # [A] F; CHOKe and drop-tail get 300
  discard: {policy: protocol-1, low: 15, high: 400}    # [A]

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
  - {from: R1, to: R2, delay: 1.5ms}
  - {from: R2, to: R3, delay: 1.5ms}

flows:
  - {<<: *packets, name: UDP1, path: [R1, R2, R3], traffic: {type: constant, rate: 10Mbps, size: 1000B, jitter: 0.1}}
  - {<<: *tcp, name: TCP2, path: [R1, R2, R3]}
  - {<<: *tcp, name: TCP3, path: [R2, R3], acks: 4500us}

windows:
  - {name: whole}
