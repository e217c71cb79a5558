# Ramakrishnan, Chiu and Jain, DEC-TR-510: selective binary feedback, Fig. 1.
# [A] marks our assumptions. The report's unit of time is 1 ms here and a packet
# is 1000 bits, so a rate in Mb/s is its packets per unit of time.
extends: decbit-selective
description: 'Every user gets the bit, so the long path loses'

control: {selective: false}
