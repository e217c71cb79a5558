package cell_test

import (
	"fmt"

	"github.com/abrswitch/abrswitch/cell"
)

func Example() {
	link := 149.76 * cell.Mbps
	fmt.Println("a cell takes", link.TimeFor(cell.Bytes))
	fmt.Printf("an RM cell says %#x, which is %.2f Mb/s\n", link.Code(), link.Code().Rate().Mbps())
	// Output:
	// a cell takes 2.831197us
	// an RM cell says 0x64b1, which is 149.57 Mb/s
}
