# "Goodput less losses" can pass only if no packet is lost.
order: 270
paper: 'Jain, "A timeout-based congestion control scheme for window flow-controlled networks"'
where: 'case 2, Fig. 8'
about: CUTE holds its throughput however many sources there are
claims:
  - what: 'goodput less losses at 10 sources, CUTE and cache, fixed timer'
    set: [flows.S.count=10]
    seeds: 5
    measure: goodput("S") - dropped
    min: 0.97
  - what: 'goodput less losses at 10 sources, CUTE alone, fixed timer'
    set: [flows.S.traffic.cache=false, flows.S.count=10]
    seeds: 5
    measure: goodput("S") - dropped
    min: 0.97
  - what: 'goodput less losses at 10 sources, cache alone, fixed timer'
    set: [flows.S.traffic.dynamic=false, flows.S.count=10]
    seeds: 5
    measure: goodput("S") - dropped
    min: 0.97
  - what: 'goodput less losses at 10 sources, neither, fixed timer'
    set: [flows.S.traffic.dynamic=false, flows.S.traffic.cache=false, flows.S.count=10]
    seeds: 5
    measure: goodput("S") - dropped
    min: 0.97
  - {what: 'goodput at 20 sources, CUTE and cache, fixed timer', set: [flows.S.count=20], seeds: 5, measure: goodput("S"), min: 0.95, as: both}
  - what: 'goodput at 20 sources, CUTE alone, fixed timer'
    set: [flows.S.traffic.cache=false, flows.S.count=20]
    seeds: 5
    measure: goodput("S")
    min: 0.65
    below: both
    as: cute
  - {what: 'goodput at 40 sources, CUTE and cache, fixed timer', set: [flows.S.count=40], seeds: 5, measure: goodput("S"), min: 0.95, as: both}
  - what: 'goodput at 40 sources, CUTE alone, fixed timer'
    set: [flows.S.traffic.cache=false, flows.S.count=40]
    seeds: 5
    measure: goodput("S")
    min: 0.65
    below: both
    as: cute
  - what: 'goodput at 40 sources, cache alone, fixed timer'
    set: [flows.S.traffic.dynamic=false, flows.S.count=40]
    seeds: 5
    measure: goodput("S")
    below: cute
    as: cache
  - what: 'goodput at 40 sources, neither, fixed timer'
    set: [flows.S.traffic.dynamic=false, flows.S.traffic.cache=false, flows.S.count=40]
    seeds: 5
    measure: goodput("S")
    published: 0
    max: 0.35
    below: cache
  - {what: 'goodput at 80 sources, CUTE and cache, fixed timer', set: [flows.S.count=80], seeds: 5, measure: goodput("S"), min: 0.95, as: both}
  - what: 'goodput at 80 sources, CUTE alone, fixed timer'
    set: [flows.S.traffic.cache=false, flows.S.count=80]
    seeds: 5
    measure: goodput("S")
    min: 0.65
    below: both
    as: cute
  - what: 'goodput at 80 sources, cache alone, fixed timer'
    set: [flows.S.traffic.dynamic=false, flows.S.count=80]
    seeds: 5
    measure: goodput("S")
    below: cute
    as: cache
  - what: 'goodput at 80 sources, neither, fixed timer'
    set: [flows.S.traffic.dynamic=false, flows.S.traffic.cache=false, flows.S.count=80]
    seeds: 5
    measure: goodput("S")
    published: 0
    max: 0.35
    below: cache
  - what: 'goodput less losses at 10 sources, CUTE and cache, adaptive timer'
    set: [flows.S.traffic.adaptive=true, flows.S.start_spread=10us, flows.S.count=10]
    seeds: 5
    measure: goodput("S") - dropped
    min: 0.97
  - what: 'goodput less losses at 10 sources, CUTE alone, adaptive timer'
    set: [flows.S.traffic.cache=false, flows.S.traffic.adaptive=true, flows.S.start_spread=10us, flows.S.count=10]
    seeds: 5
    measure: goodput("S") - dropped
    min: 0.97
  - what: 'goodput less losses at 10 sources, cache alone, adaptive timer'
    set: [flows.S.traffic.dynamic=false, flows.S.traffic.adaptive=true, flows.S.start_spread=10us, flows.S.count=10]
    seeds: 5
    measure: goodput("S") - dropped
    min: 0.97
  - what: 'goodput less losses at 10 sources, neither, adaptive timer'
    set: [flows.S.traffic.dynamic=false, flows.S.traffic.cache=false, flows.S.traffic.adaptive=true, flows.S.start_spread=10us, flows.S.count=10]
    seeds: 5
    measure: goodput("S") - dropped
    min: 0.97
  - what: 'goodput at 20 sources, CUTE and cache, adaptive timer'
    set: [flows.S.traffic.adaptive=true, flows.S.start_spread=10us, flows.S.count=20]
    seeds: 5
    measure: goodput("S")
    min: 0.95
    as: both
  - what: 'goodput at 20 sources, CUTE alone, adaptive timer'
    set: [flows.S.traffic.cache=false, flows.S.traffic.adaptive=true, flows.S.start_spread=10us, flows.S.count=20]
    seeds: 5
    measure: goodput("S")
    min: 0.65
    below: both
    as: cute
  - what: 'goodput at 20 sources, neither, adaptive timer'
    set: [flows.S.traffic.dynamic=false, flows.S.traffic.cache=false, flows.S.traffic.adaptive=true, flows.S.start_spread=10us, flows.S.count=20]
    seeds: 5
    measure: goodput("S")
    published: 0
    max: 0.15
  - what: 'goodput at 40 sources, CUTE and cache, adaptive timer'
    set: [flows.S.traffic.adaptive=true, flows.S.start_spread=10us, flows.S.count=40]
    seeds: 5
    measure: goodput("S")
    min: 0.95
    as: both
  - what: 'goodput at 40 sources, CUTE alone, adaptive timer'
    set: [flows.S.traffic.cache=false, flows.S.traffic.adaptive=true, flows.S.start_spread=10us, flows.S.count=40]
    seeds: 5
    measure: goodput("S")
    min: 0.65
    below: both
    as: cute
  - what: 'goodput at 40 sources, neither, adaptive timer'
    set: [flows.S.traffic.dynamic=false, flows.S.traffic.cache=false, flows.S.traffic.adaptive=true, flows.S.start_spread=10us, flows.S.count=40]
    seeds: 5
    measure: goodput("S")
    published: 0
    max: 0.15
  - what: 'goodput at 80 sources, CUTE and cache, adaptive timer'
    set: [flows.S.traffic.adaptive=true, flows.S.start_spread=10us, flows.S.count=80]
    seeds: 5
    measure: goodput("S")
    min: 0.95
    as: both
  - what: 'goodput at 80 sources, CUTE alone, adaptive timer'
    set: [flows.S.traffic.cache=false, flows.S.traffic.adaptive=true, flows.S.start_spread=10us, flows.S.count=80]
    seeds: 5
    measure: goodput("S")
    min: 0.65
    below: both
    as: cute
  - {what: 'goodput at 160 sources, CUTE and cache', set: [flows.S.count=160], measure: goodput("S"), as: both}
  - what: 'caching stops mattering: CUTE alone at 160'
    set: [flows.S.traffic.cache=false, flows.S.count=160]
    measure: goodput("S")
    published: the same
    min: both - 0.05
    not_reproduced: 'The two CUTE curves do not meet. Every acknowledgement lifts a window of 1 to 2, so sources never rest at one packet, and without caching a loss still wastes the packet behind it. Held at a window of 1, they do meet.'
  - what: 'the same, held at a window of 1'
    set: [flows.S.traffic.cache=false, flows.S.count=160, flows.S.traffic.pipe_size=1]
    measure: goodput("S")
figures:
  - file: cute-fig8
    title: 'Fig. 8. 80 buffers, 8 credits'
    panels:
      - title: Fixed timer
        vary: 'flows.S.count=1,5,10,15,20..80:10'
        x: Sources
        y: Goodput (part of capacity)
        measure: goodput("S")
        curves:
          - {label: CUTE and cache}
          - {label: CUTE alone, set: [flows.S.traffic.cache=false]}
          - {label: cache alone, set: [flows.S.traffic.dynamic=false]}
          - {label: neither, set: [flows.S.traffic.dynamic=false, flows.S.traffic.cache=false]}
      - title: Adaptive timer
        set: [flows.S.traffic.adaptive=true, flows.S.start_spread=10us]
        vary: 'flows.S.count=1,5,10,15,20..80:10'
        x: Sources
        y: Goodput (part of capacity)
        measure: goodput("S")
        curves:
          - {label: CUTE and cache}
          - {label: CUTE alone, set: [flows.S.traffic.cache=false]}
          - {label: cache alone, set: [flows.S.traffic.dynamic=false]}
          - {label: neither, set: [flows.S.traffic.dynamic=false, flows.S.traffic.cache=false]}
