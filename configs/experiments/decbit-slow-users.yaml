# Ramakrishnan, Chiu and Jain, DEC-TR-510: selective binary feedback, Fig. 15.
# [A] marks our assumptions. The report's unit of time is 1 ms here and a packet
# is 1000 bits, so a rate in Mb/s is its packets per unit of time.
extends: decbit-selective
description: 'The users, not the routers, are the bottleneck'

flows:                     # a service time of 4
  - {name: A, access: {rate: 0.25Mbps}}
  - {name: B, access: {rate: 0.25Mbps}}
