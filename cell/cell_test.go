package cell

import (
	"bytes"
	"math/rand/v2"
	"testing"

	"github.com/google/go-cmp/cmp"
)

func TestRateCodesMatchTheStandard(t *testing.T) {
	for rate, want := range map[Rate]RateCode{0: 0, PerSecond / 2: 0, PerSecond: 0x4000, 10 * Mbps: 0x5CE1, 149.76 * Mbps: 0x64B1, 1e15: 0x7FFF} {
		if got := rate.Code(); got != want {
			t.Errorf("%v has code %#x, want %#x", rate, got, want)
		}
	}
}

func TestEveryCodeRoundsDownToItself(t *testing.T) {
	for code := RateCode(0x4000); code < 0x7FFF; code++ {
		want := PerSecond * Rate(int64(1)<<(code>>9&31)) * (1 + Rate(code&511)/512)
		if code.Rate() != want || want.Code() != code || ((code+1).Rate()*0.99999).Code() != code {
			t.Fatalf("code %#x is %v, want %v, and the rates up to the next must round to it", code, code.Rate(), want)
		}
	}
}

func TestNothingGoesFasterThanItsRate(t *testing.T) {
	got := []Time{(149.76 * Mbps).TimeFor(Bytes), Mbps.TimeFor(125), Rate(0).TimeFor(Bytes)}
	if diff := cmp.Diff([]Time{2_831_197, Millisecond, Never}, got); diff != "" {
		t.Error(diff)
	}
}

func TestTimesAreWrittenExactly(t *testing.T) {
	for time, want := range map[Time]string{0: "0", 1: "1ps", 1500 * Microsecond: "1.5ms", Second + 1: "1.000000000001s", -Nanosecond: "-1ns"} {
		if got := time.String(); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestChecksMatchPublishedVectors(t *testing.T) {
	digits := []byte("123456789")
	idle := append(append([]byte{0x10}, bytes.Repeat([]byte{0x6A}, 45)...), 0, 0)
	got := []uint32{
		hec(digits), hec([]byte{0, 0, 0, 1}), crc10(digits, 72), crc10(idle, rmProtectedBits),
		crc32(digits), crc32(append(make([]byte, 43), 0x28)),
	}
	if diff := cmp.Diff([]uint32{0xA1, 0x52, 0x199, 0x3B9, 0xFC891918, 0x864D7F99}, got); diff != "" {
		t.Error(diff)
	}
}

func TestAnyFlippedBitOfAnRMCellIsCaught(t *testing.T) {
	want := RMPayload{DIR: true, NI: true, ER: 0x64B1, CCR: 0x5CE1, MCR: 0x4000}
	data, err := Wire{VPI: 1, VCI: 0x234, PTI: PTIRM, CLP: true, Payload: want.Encode()}.MarshalBinary()
	if err != nil {
		t.Fatal(err)
	}
	if diff := cmp.Diff([]byte{0x00, 0x10, 0x23, 0x4D, data[4], 1, 0x90, 0x64, 0xB1, 0x5C, 0xE1, 0x40, 0}, data[:13]); diff != "" {
		t.Error(diff)
	}
	read := func(data []byte) (RMPayload, error) {
		var w Wire
		if err := w.UnmarshalBinary(data); err != nil {
			return RMPayload{}, err
		}
		return DecodeRM(w.Payload)
	}
	if got, err := read(data); err != nil || got != want {
		t.Fatalf("read back %+v, %v", got, err)
	}
	for bit := range 8 * len(data) {
		damaged := bytes.Clone(data)
		damaged[bit/8] ^= 1 << (bit % 8)
		if _, err := read(damaged); err == nil {
			t.Errorf("bit %d was flipped unnoticed", bit)
		}
	}
}

func TestAFrameThatLosesACellIsRefused(t *testing.T) {
	data := make([]byte, 512+40+8)
	_, _ = rand.NewChaCha8([32]byte{}).Read(data)
	frame, err := EncodeFrame(data)
	if err != nil || len(frame) != 12*48 {
		t.Fatalf("a 512-byte segment made %d bytes, want 12 cells; %v", len(frame), err)
	}
	if got, err := DecodeFrame(frame); err != nil || !bytes.Equal(got, data) {
		t.Errorf("the frame did not read back: %v", err)
	}
	for _, damaged := range [][]byte{frame[48:], frame[:11*48], append(bytes.Clone(frame[48:96]), frame[48:]...)} {
		if _, err := DecodeFrame(damaged); err == nil {
			t.Error("a damaged frame was accepted")
		}
	}
}

func FuzzCell(f *testing.F) {
	rm, _ := Wire{PTI: PTIRM, Payload: RMPayload{ER: 0x5CE1}.Encode()}.MarshalBinary()
	frame, _ := EncodeFrame([]byte("data"))
	f.Add(rm)
	f.Add(frame)
	f.Fuzz(func(t *testing.T, data []byte) {
		var w Wire
		if w.UnmarshalBinary(data) == nil {
			if again, err := w.MarshalBinary(); err != nil || !bytes.Equal(again, data) {
				t.Errorf("a cell changed on its way through: %v", err)
			}
			if m, err := DecodeRM(w.Payload); err == nil && !(m.ER.Rate() >= 0 && m.ER.Rate() < 1e13) {
				t.Errorf("ER is %v", m.ER.Rate())
			}
		}
		if inside, err := DecodeFrame(data); err == nil && !bytes.HasPrefix(data, inside) {
			t.Error("a frame gave data that it does not hold")
		}
	})
}
