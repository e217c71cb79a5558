# The work that the peers do too: three sources at a third of the link each.
extends: three-source-1
duration: 10s
