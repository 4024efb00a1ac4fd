package explore

import "testing"

func TestKeysWithOneHashStayApart(t *testing.T) {
	const sameHash = 0xabcdef0123456789
	var keys table
	keys.reset()
	for round := range 2 {
		for key := range uint64(20) {
			if got := keys.number([]uint64{key}, sameHash); got != uint32(key) {
				t.Fatalf("in round %d, key %d has the number %d", round, key, got)
			}
		}
	}
}
