package cell

// crc describes a check that, like all of ATM's, takes the highest bit first.
// hash/crc32 offers only the reflected order.
type crc struct {
	width             uint
	poly, start, flip uint32
}

func hec(header []byte) uint32 { return crc{8, 0x07, 0, 0x55}.of(header, 8*len(header)) }

func crc10(data []byte, bits int) uint32 { return crc{10, 0x233, 0, 0}.of(data, bits) }

func crc32(data []byte) uint32 {
	return crc{32, 0x04C11DB7, 1<<32 - 1, 1<<32 - 1}.of(data, 8*len(data))
}

// of returns the check over the first bits of data.
func (c crc) of(data []byte, bits int) uint32 {
	sum := c.start
	for i := range bits {
		feedback := (sum>>(c.width-1) ^ uint32(data[i/8]>>(7-i%8))) & 1
		sum = sum<<1 ^ c.poly*feedback
	}
	return (sum ^ c.flip) & (1<<c.width - 1)
}
