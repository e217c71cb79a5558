# "Goodput less losses" can pass only if no packet is lost.
order: 260
paper: 'Jain, "A timeout-based congestion control scheme for window flow-controlled networks"'
where: 'case 1, Fig. 7'
about: CUTE holds its throughput however many credits there are
claims:
  - what: 'goodput less losses at 14 credits, CUTE and cache, fixed timer'
    set: [flows.S.traffic.credits=14]
    seeds: 5
    measure: goodput("S") - dropped
    min: 0.97
  - what: 'goodput less losses at 14 credits, CUTE alone, fixed timer'
    set: [flows.S.traffic.cache=false, flows.S.traffic.credits=14]
    seeds: 5
    measure: goodput("S") - dropped
    min: 0.97
  - what: 'goodput less losses at 14 credits, cache alone, fixed timer'
    set: [flows.S.traffic.dynamic=false, flows.S.traffic.credits=14]
    seeds: 5
    measure: goodput("S") - dropped
    min: 0.97
  - what: 'goodput less losses at 14 credits, neither, fixed timer'
    set: [flows.S.traffic.dynamic=false, flows.S.traffic.cache=false, flows.S.traffic.credits=14]
    seeds: 5
    measure: goodput("S") - dropped
    min: 0.97
  - what: 'goodput less losses at 16 credits, CUTE and cache, fixed timer'
    set: [flows.S.traffic.credits=16]
    seeds: 5
    measure: goodput("S") - dropped
    min: 0.97
    as: cute
  - what: 'goodput at 16 credits, CUTE alone, fixed timer'
    set: [flows.S.traffic.cache=false, flows.S.traffic.credits=16]
    seeds: 5
    measure: goodput("S")
    min: cute
    max: cute
  - what: 'goodput less losses at 20 credits, CUTE and cache, fixed timer'
    set: [flows.S.traffic.credits=20]
    seeds: 5
    measure: goodput("S") - dropped
    min: 0.97
    as: cute
  - what: 'goodput at 20 credits, CUTE alone, fixed timer'
    set: [flows.S.traffic.cache=false, flows.S.traffic.credits=20]
    seeds: 5
    measure: goodput("S")
    min: cute
    max: cute
  - what: 'goodput less losses at 30 credits, CUTE and cache, fixed timer'
    set: [flows.S.traffic.credits=30]
    seeds: 5
    measure: goodput("S") - dropped
    min: 0.97
    as: cute
  - what: 'goodput at 30 credits, CUTE alone, fixed timer'
    set: [flows.S.traffic.cache=false, flows.S.traffic.credits=30]
    seeds: 5
    measure: goodput("S")
    min: cute
    max: cute
  - what: 'goodput at 30 credits, neither, fixed timer'
    set: [flows.S.traffic.dynamic=false, flows.S.traffic.cache=false, flows.S.traffic.credits=30]
    seeds: 5
    measure: goodput("S")
    published: 0
    max: 0.25
    as: neither
  - what: 'goodput at 30 credits, cache alone, fixed timer'
    set: [flows.S.traffic.dynamic=false, flows.S.traffic.credits=30]
    seeds: 5
    measure: goodput("S")
    above: neither
    below: cute
  - what: 'goodput less losses at 14 credits, CUTE and cache, adaptive timer'
    set: [flows.S.traffic.adaptive=true, flows.S.start_spread=10us, flows.S.traffic.credits=14]
    seeds: 5
    measure: goodput("S") - dropped
    min: 0.97
  - what: 'goodput less losses at 14 credits, CUTE alone, adaptive timer'
    set: [flows.S.traffic.cache=false, flows.S.traffic.adaptive=true, flows.S.start_spread=10us, flows.S.traffic.credits=14]
    seeds: 5
    measure: goodput("S") - dropped
    min: 0.97
  - what: 'goodput less losses at 14 credits, cache alone, adaptive timer'
    set: [flows.S.traffic.dynamic=false, flows.S.traffic.adaptive=true, flows.S.start_spread=10us, flows.S.traffic.credits=14]
    seeds: 5
    measure: goodput("S") - dropped
    min: 0.97
  - what: 'goodput less losses at 14 credits, neither, adaptive timer'
    set: [flows.S.traffic.dynamic=false, flows.S.traffic.cache=false, flows.S.traffic.adaptive=true, flows.S.start_spread=10us, flows.S.traffic.credits=14]
    seeds: 5
    measure: goodput("S") - dropped
    min: 0.97
  - what: 'goodput less losses at 16 credits, CUTE and cache, adaptive timer'
    set: [flows.S.traffic.adaptive=true, flows.S.start_spread=10us, flows.S.traffic.credits=16]
    seeds: 5
    measure: goodput("S") - dropped
    min: 0.97
    as: cute
  - what: 'goodput at 16 credits, CUTE alone, adaptive timer'
    set: [flows.S.traffic.cache=false, flows.S.traffic.adaptive=true, flows.S.start_spread=10us, flows.S.traffic.credits=16]
    seeds: 5
    measure: goodput("S")
    min: cute
    max: cute
  - what: 'goodput less losses at 20 credits, CUTE and cache, adaptive timer'
    set: [flows.S.traffic.adaptive=true, flows.S.start_spread=10us, flows.S.traffic.credits=20]
    seeds: 5
    measure: goodput("S") - dropped
    min: 0.97
    as: cute
  - what: 'goodput at 20 credits, CUTE alone, adaptive timer'
    set: [flows.S.traffic.cache=false, flows.S.traffic.adaptive=true, flows.S.start_spread=10us, flows.S.traffic.credits=20]
    seeds: 5
    measure: goodput("S")
    min: cute
    max: cute
  - what: 'goodput less losses at 30 credits, CUTE and cache, adaptive timer'
    set: [flows.S.traffic.adaptive=true, flows.S.start_spread=10us, flows.S.traffic.credits=30]
    seeds: 5
    measure: goodput("S") - dropped
    min: 0.97
    as: cute
  - what: 'goodput at 30 credits, CUTE alone, adaptive timer'
    set: [flows.S.traffic.cache=false, flows.S.traffic.adaptive=true, flows.S.start_spread=10us, flows.S.traffic.credits=30]
    seeds: 5
    measure: goodput("S")
    min: cute
    max: cute
  - what: 'goodput at 20 credits, neither, adaptive timer'
    set: [flows.S.traffic.dynamic=false, flows.S.traffic.cache=false, flows.S.traffic.adaptive=true, flows.S.start_spread=10us, flows.S.traffic.credits=20]
    seeds: 5
    measure: goodput("S")
    published: 0
    max: 0.05
  - what: 'goodput at 30 credits, neither, adaptive timer'
    set: [flows.S.traffic.dynamic=false, flows.S.traffic.cache=false, flows.S.traffic.adaptive=true, flows.S.start_spread=10us, flows.S.traffic.credits=30]
    seeds: 5
    measure: goodput("S")
    published: 0
    max: 0.05
    as: neither
  - what: 'goodput at 30 credits, cache alone, adaptive timer'
    set: [flows.S.traffic.dynamic=false, flows.S.traffic.adaptive=true, flows.S.start_spread=10us, flows.S.traffic.credits=30]
    seeds: 5
    measure: goodput("S")
    above: neither
    below: cute
figures:
  - file: cute-fig7
    title: 'Fig. 7. Three sources, 42 buffers'
    panels:
      - title: Fixed timer
        vary: 'flows.S.traffic.credits=1,2..30:2'
        x: Credits
        y: Goodput (part of capacity)
        measure: goodput("S")
        curves:
          - {label: CUTE and cache}
          - {label: CUTE alone, set: [flows.S.traffic.cache=false]}
          - {label: cache alone, set: [flows.S.traffic.dynamic=false]}
          - {label: neither, set: [flows.S.traffic.dynamic=false, flows.S.traffic.cache=false]}
      - title: Adaptive timer
        set: [flows.S.traffic.adaptive=true, flows.S.start_spread=10us]
        vary: 'flows.S.traffic.credits=1,2..30:2'
        x: Credits
        y: Goodput (part of capacity)
        measure: goodput("S")
        curves:
          - {label: CUTE and cache}
          - {label: CUTE alone, set: [flows.S.traffic.cache=false]}
          - {label: cache alone, set: [flows.S.traffic.dynamic=false]}
          - {label: neither, set: [flows.S.traffic.dynamic=false, flows.S.traffic.cache=false]}
