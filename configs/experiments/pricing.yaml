# docs/pricing.md goes through this example. All figures are made up.
description: Gold, silver and bronze customers on two bottlenecks
duration: 1.5s

link: {rate: 149.76Mbps, length: 500km}

# The charge for an hour is fixed + per_gbit x gigabits + per_mbps x rate + per_mcr_mbps x MCR.
tariff: {fixed: 50, per_gbit: 1, per_mbps: 2, per_mcr_mbps: 10, period: 1h}
weight: tariff             # a + MCR, with a = fixed / per_mcr_mbps

links:
  - {from: West, to: Centre}
  - {from: Centre, to: East, rate: 60Mbps}

flows:
  - {name: Gold, path: [West, Centre], mcr: 20Mbps}
  - {name: Silver, count: 2, path: [West, Centre], mcr: 8Mbps}
  - {name: Bronze, count: 3, path: [West, Centre], mcr: 1Mbps}
  - {name: GoldFar, path: [West, Centre, East], mcr: 20Mbps}
  - {name: SilverEast, count: 2, path: [Centre, East], mcr: 8Mbps}
  - {name: BronzeEast, count: 3, path: [Centre, East], mcr: 1Mbps}
