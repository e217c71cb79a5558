# Ramakrishnan, Chiu and Jain, DEC-TR-510: selective binary feedback, Figs. 4 and 5.
# [A] marks our assumptions. The report's unit of time is 1 ms here and a packet
# is 1000 bits, so a rate in Mb/s is its packets per unit of time.
description: "Selective feedback: a short and a long path share two routers"
duration: 20s              # [A]

link: {rate: 0.5Mbps, delay: 0}    # a service time of 2; [A] no delay

control: {algorithm: decbit}       # with the published capacity factor, 0.9

links:                     # a router is a port, so ten routers are ten links
  - {from: R1, to: R2}
  - {from: R2, to: R3}
  - {from: R3, to: R4}
  - {from: R4, to: R5}
  - {from: R5, to: R6}
  - {from: R6, to: R7}
  - {from: R7, to: R8}
  - {from: R8, to: R9}
  - {from: R9, to: R10}
  - {from: R10, to: R11}

flows:
  - &user
    name: A
    path: [R1, R2, R3]     # [A] its two routers are the first two
    service: packet
    traffic: {type: decbit, size: 125B}
    access: {rate: 1Mbps}  # a service time of 1
    instant_exit: true
    acks: 0                # [A] instant and free
  - <<: *user
    name: B
    path: [R1, R2, R3, R4, R5, R6, R7, R8, R9, R10, R11]

windows:                   # [A]
  - {name: steady, from: 4s, to: 20s}
