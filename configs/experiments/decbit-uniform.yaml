# Ramakrishnan, Chiu and Jain, DEC-TR-510: selective binary feedback, Fig. 9.
# [A] marks our assumptions. The report's unit of time is 1 ms here and a packet
# is 1000 bits, so a rate in Mb/s is its packets per unit of time.
extends: decbit-selective
description: Packets of uniformly distributed size

# [A] From half to one and a half times the mean, and fixed for each packet.
flows:
  - {name: A, traffic: {sizes: uniform}}
  - {name: B, traffic: {sizes: uniform}}
