# Vandalore, Jain, Goyal and Fahmy, "Design and analysis of queue control functions
# for explicit rate switch schemes". The formulas are reconstructed, and they and
# this set-up are our assumptions [A].
description: Three sources that start at their peak rate, under ERICA+ with a step function
duration: 20s

link: {rate: 149.76Mbps, length: 1000km}

control:
  algorithm: erica+
  queue_control: {function: step, q1: 4}

links:
  - {from: SW1, to: SW2}

flows:
  - {name: S, count: 3, path: [SW1, SW2], icr: 149.76Mbps}    # the standard's default ICR
