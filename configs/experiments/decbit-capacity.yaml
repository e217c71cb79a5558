# Ramakrishnan, Chiu and Jain, DEC-TR-510: selective binary feedback, Figs. 6 and 7.
# [A] marks our assumptions. The report's unit of time is 1 ms here and a packet
# is 1000 bits, so a rate in Mb/s is its packets per unit of time.
extends: decbit-selective
description: A low capacity factor favours the short path

control: {capacity_factor: 0.5}
