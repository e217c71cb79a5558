# One 2.4 Gb/s link. It carries the same number of cells whatever the count and the length.
duration: 2s
link: {rate: 2.4Gbps, length: 1000km}
links: [{from: SW1, to: SW2}]
flows: [{name: F, count: 100, path: [SW1, SW2]}]
