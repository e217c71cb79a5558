package cell

import "math"

// RateCode is a rate as an RM cell carries it: a bit that says "not zero", a
// 5-bit exponent e and a 9-bit mantissa m, worth 2^e × (1 + m/512) cells a second.
// Codes order as their rates do.
type RateCode uint16

const (
	codeNonZero RateCode = 1 << 14
	codeLargest RateCode = 1<<15 - 1

	// A code is the top of a float64, with a narrower exponent.
	floatShift = 52 - 9
	floatBias  = 1023 << 9
)

// Code returns the largest code that does not exceed r.
func (r Rate) Code() RateCode {
	cells := float64(r / PerSecond)
	switch {
	case cells >= 1<<32:
		return codeLargest
	case cells >= 1:
		return codeNonZero | RateCode(math.Float64bits(cells)>>floatShift-floatBias)
	}
	return 0
}

// Rate returns the rate that c stands for.
func (c RateCode) Rate() Rate {
	if c&codeNonZero == 0 {
		return 0
	}
	return PerSecond * Rate(math.Float64frombits((uint64(c&(codeNonZero-1))+floatBias)<<floatShift))
}
