# Ramakrishnan, Chiu and Jain, DEC-TR-510: selective binary feedback, Figs. 11 and 12.
# [A] marks our assumptions. The report's unit of time is 1 ms here and a packet
# is 1000 bits, so a rate in Mb/s is its packets per unit of time.
extends: decbit-selective
description: One user joins later

duration: 8s

flows:
  - {name: B, start: 2s}   # [A]

windows:                   # [A]
  - {name: steady, from: 3s, to: 8s}
