# Ramakrishnan, Chiu and Jain, DEC-TR-510: selective binary feedback, Fig. 8.
# [A] marks our assumptions. The report's unit of time is 1 ms here and a packet
# is 1000 bits, so a rate in Mb/s is its packets per unit of time.
extends: decbit-selective
description: Packets of exponentially distributed size

flows:
  - {name: A, traffic: {sizes: exponential}}
  - {name: B, traffic: {sizes: exponential}}
