package cell

import (
	"encoding/binary"
	"errors"
	"fmt"
	"math"
	"slices"
)

const aal5Trailer Size = 8

// FrameCells returns how many cells an AAL5 frame needs for size bytes of data.
func FrameCells(size Size) int { return int((size + aal5Trailer + PayloadBytes - 1) / PayloadBytes) }

// EncodeFrame pads data to whole payloads and adds the AAL5 trailer.
func EncodeFrame(data []byte) ([]byte, error) {
	if len(data) > math.MaxUint16 {
		return nil, fmt.Errorf("an AAL5 frame holds at most 65535 bytes, not %d", len(data))
	}
	frame := make([]byte, FrameCells(Size(len(data)))*int(PayloadBytes))
	copy(frame, data)
	check := len(frame) - 4
	binary.BigEndian.PutUint16(frame[check-2:], uint16(len(data)))
	binary.BigEndian.PutUint32(frame[check:], crc32(frame[:check]))
	return frame, nil
}

// DecodeFrame returns the data in the joined payloads of one frame's cells. It
// refuses a frame that is damaged or has lost a cell.
func DecodeFrame(frame []byte) ([]byte, error) {
	if len(frame) == 0 || len(frame)%int(PayloadBytes) != 0 {
		return nil, fmt.Errorf("%d bytes are not a whole number of cells", len(frame))
	}
	check := len(frame) - 4
	size := binary.BigEndian.Uint16(frame[check-2:])
	if FrameCells(Size(size))*int(PayloadBytes) != len(frame) {
		return nil, fmt.Errorf("the trailer gives %d bytes, which do not match a frame of %d", size, len(frame))
	}
	if crc32(frame[:check]) != binary.BigEndian.Uint32(frame[check:]) {
		return nil, errors.New("the frame fails its CRC-32")
	}
	return slices.Clone(frame[:size]), nil
}
