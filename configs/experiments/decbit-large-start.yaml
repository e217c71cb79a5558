# Ramakrishnan, Chiu and Jain, DEC-TR-510: selective binary feedback, Figs. 13 and 14.
# [A] marks our assumptions. The report's unit of time is 1 ms here and a packet
# is 1000 bits, so a rate in Mb/s is its packets per unit of time.
extends: decbit-selective
description: Both users start with a window of 32

flows:
  - {name: A, traffic: {initial_window: 32}}
  - {name: B, traffic: {initial_window: 32}}

windows:                   # [A]
  - {name: early, from: 2490ms, to: 2500ms}
