# ATM Forum contribution 98-0408 compares Algorithms A to D on the source bottleneck
# of the GW-fairness paper, with rates from CCR. Taking case 2 is our assumption [A].
extends: bottleneck-2-ccr
description: Algorithm D finds a source bottleneck from CCR alone

control: gw-erica-d
