# Ramakrishnan, Chiu and Jain, DEC-TR-510: selective binary feedback, Fig. 10.
# [A] marks our assumptions. The report's unit of time is 1 ms here and a packet
# is 1000 bits, so a rate in Mb/s is its packets per unit of time.
extends: decbit-selective
description: The first router halves its speed for a while

duration: 12s

links:                     # [A] the times
  - {from: R1, to: R2, changes: [{at: 4s, rate: 0.25Mbps}, {at: 8s, rate: 0.5Mbps}]}

windows:                   # [A]
  - {name: steady, from: 9s, to: 12s}
  - {name: slow, from: 5s, to: 8s}
