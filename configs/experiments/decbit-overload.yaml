# Ramakrishnan, Chiu and Jain, DEC-TR-510: selective binary feedback, Fig. 16.
# [A] marks our assumptions. The report's unit of time is 1 ms here and a packet
# is 1000 bits, so a rate in Mb/s is its packets per unit of time.
description: Nine users overload a path whose best window is about 3
duration: 9s

link: {delay: 0}

control: {algorithm: decbit, capacity_factor: 0.9, override: true}

links:                     # service times of 2, 3, 4 and 5; [A] in this order
  - {from: R1, to: R2, rate: 0.5Mbps}
  - {from: R2, to: R3, rate: 0.33333333334Mbps}
  - {from: R3, to: R4, rate: 0.25Mbps}
  - {from: R4, to: R5, rate: 0.2Mbps}

flows:
  - name: U
    count: 9
    stagger: 500ms         # [A]
    path: [R1, R2, R3, R4, R5]
    service: packet
    traffic: {type: decbit, size: 125B, packets: 1000}
    access: {rate: 1Mbps}
    instant_exit: true
    acks: 0                # [A]

windows:                   # [A]
  - {name: whole, from: 0, to: 9s}
  - {name: all-started, from: 4s, to: 9s}
