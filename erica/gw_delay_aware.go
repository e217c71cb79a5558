package erica

import "github.com/abrswitch/abrswitch/switchport"

type GWDelayAware struct{ Controlled }

func (p GWDelayAware) New(s switchport.Setup) switchport.Feedback {
	return GW{Controlled: p.Controlled}.New(s)
}
