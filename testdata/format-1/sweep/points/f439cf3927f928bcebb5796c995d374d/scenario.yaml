format: 1
name: stored
description: "A little of everything, as format 1 has it"
duration: 40ms
seed: 1
sample: 10ms
link:
  rate: 10Mbps
  delay: 500us
  buffer: 500
  discard: epd
control:
  algorithm: gw-erica
  interval: 2ms
  source_rate: ccr
  queue_control: {function: dqf, applies_to: excess, target_delay: 1.5ms, fmin: 0.5, a: 1.15, b: 1}
  decay: 0.1
vars:
  bonus: 2
weight: tariff + bonus
tariff:
  fixed: 50
  per_gbit: 1
  per_mbps: 2
  per_mcr_mbps: 10
  period: 3600s
links:
  - {from: A, to: B, jitter: 0, changes: [{at: 30ms, rate: 8Mbps}]}
flows:
  - {name: G, count: 2, path: [A, B], service: abr, traffic: greedy, mcr: 1Mbps, icr: 3Mbps, pcr: 10Mbps, start: 0, stop: never, limit: {rate: 2Mbps, until: 10ms}, nrm: 32, mrm: 2, trm: 100ms, rif: 1, rdf: 0.0625, adtf: 500ms, tbe: 16777215, crm: 524288, cdf: 0.0625, tcr: 0.00424Mbps}
  - {name: G2, path: [A, B], service: abr, traffic: {type: tcp, variant: tahoe, mss: 512B, window: 65536B, initial_window: 1, transfer: unlimited, delayed_ack: 0, limited_transmit: false, tick: 100ms, initial_rto: 3s, min_rto: 200ms, max_rto: 64s}, mcr: 1Mbps, icr: 3Mbps, pcr: 10Mbps, weight: tariff + bonus, tariff: {fixed: 50, per_gbit: 1, per_mbps: 2, per_mcr_mbps: 10, period: 3600s}, start: 0, stop: never, limit: {rate: 2Mbps, until: 10ms}, access: {rate: 10Mbps, delay: 500us, buffer: 500, discard: epd}, exit: {rate: 10Mbps, delay: 500us, buffer: 500, discard: epd}, nrm: 32, mrm: 2, trm: 100ms, rif: 1, rdf: 0.0625, adtf: 500ms, tbe: 16777215, crm: 524288, cdf: 0.0625, tcr: 0.00424Mbps}
  - {name: V, path: [A, B], service: vbr, traffic: {type: trace, file: trace-d0830479c99ecc37.csv}, pcr: 10Mbps, start: 0, stop: never}
  - {name: P, path: [B, A], service: packet, traffic: {type: poisson, rate: 1Mbps, size: 200B, sizes: fixed}, pcr: 10Mbps, start: 0, stop: never, instant_exit: false, acks: path}
windows:
  - {name: late, from: 20ms, to: 40ms}
record:
  host_ports: false
  algorithm: [A-B]
plot:
  from: 0
  preset: report
  log: false
  format: png
