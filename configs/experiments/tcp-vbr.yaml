# Vandalore, Fahmy, Jain, Goyal and Goyal, "General weighted fairness and its
# support in explicit rate switch algorithms", section 8.5.
# [A] marks our assumptions; the rest is published.
# [A] RIF is 1, PCR is the access rate, and buffers are unlimited.
# [A] The reverse direction is ABR too, with the same MCR, ICR and weight.
description: 100 TCP transfers over ABR, behind self-similar video
duration: 10s              # [A]

link: {rate: 149.76Mbps, length: 1000km}

control:
  algorithm: gw-erica
  interval: 5ms
  source_rate: ccr         # [A]
  decay: 0.1
  queue_control: {function: dqf, target_delay: 1.5ms}

vars: {a: 10}
weight: a + mcr

links:
  - {from: SW1, to: SW2}

flows:
  - name: TCP
    count: 100
    path: [SW1, SW2]
    mcr: 0.5Mbps
    icr: 1Mbps             # [A] or the MCR, if that is larger
    # [A] After Kalyanaraman's thesis: no fast retransmit, no delayed ACK. Its
    # window of 1024 kB would be 10 s of data at these rates.
    traffic: {type: tcp, variant: basic, mss: 512B, window: 64KiB, tick: 100ms}
  - {name: TCP25, mcr: 1Mbps}
  - {name: TCP50, mcr: 1.5Mbps, icr: 1.5Mbps}
  - {name: TCP100, mcr: 2Mbps, icr: 2Mbps}
  - name: VBR
    path: [SW1, SW2]
    service: vbr
    # [A] Nine streams, each of mean 5 Mb/s and deviation 2.5, cut to 0-15.
    traffic: {type: mpeg, mean: 45Mbps, hurst: 0.9, streams: 9}

windows:                   # [A]
  - {name: whole, from: 0, to: 10s}
  - {name: steady, from: 5s, to: 10s}
