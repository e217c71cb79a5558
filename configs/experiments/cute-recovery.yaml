# Jain's CUTE: why the least window is 1. Without caching, one loss starts a cycle in
# which every packet is sent twice. The set-up is our assumption [A].
extends: cute-2
description: One source loses one packet, and its destination keeps none out of order
duration: 20s

flows:
  - {name: S, count: 1, traffic: {cache: false, timeout: 240ms, lose: 100}}

windows:
  - {name: steady, from: 4s, to: 20s}
