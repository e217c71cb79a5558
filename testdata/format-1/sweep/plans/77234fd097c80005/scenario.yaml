format: 1
name: stored
description: "A little of everything, as format 1 has it"
duration: 40ms
sample: 10ms
link:
  rate: 10Mbps
  length: 100km
  buffer: 500
  discard: epd
control:
  algorithm: gw-erica
  interval: 2ms
  queue_control: {function: dqf, target_delay: 1.5ms}
vars:
  bonus: 1
weight: tariff + bonus
tariff:
  fixed: 50
  per_gbit: 1
  per_mbps: 2
  per_mcr_mbps: 10
  period: 1h
links:
  - {from: A, to: B, changes: [{at: 30ms, rate: 8Mbps}]}
flows:
  - {name: G, count: 2, path: [A, B], mcr: 1Mbps, limit: {rate: 2Mbps, until: 10ms}}
  - {name: G2, traffic: {type: tcp, mss: 512B, window: 64KiB}}
  - {name: V, path: [A, B], service: vbr, traffic: {type: trace, file: trace-d0830479c99ecc37.csv}}
  - {name: P, path: [B, A], service: packet, traffic: {type: poisson, rate: 1Mbps, size: 200B}}
windows:
  - {name: late, from: 20ms, to: 40ms}
record:
  algorithm: [A-B]
