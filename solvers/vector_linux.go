package solvers

import (
	"os"
	"syscall"
	"unsafe"
)

// hugeVector is the length from which a vector is sure to span a 2 MB page.
const hugeVector = 1 << 19

// newVector asks for huge pages under a long vector. A spectral method passes over
// its vectors only a few times, so faulting them in 4 KB at a time can cost more than the solving.
func newVector(n int) []float64 {
	v := make([]float64, n)
	if n >= hugeVector {
		bytes := unsafe.Slice((*byte)(unsafe.Pointer(&v[0])), n*int(unsafe.Sizeof(v[0])))
		toPage := -uintptr(unsafe.Pointer(&v[0])) % uintptr(os.Getpagesize())
		_ = syscall.Madvise(bytes[toPage:], syscall.MADV_HUGEPAGE) // only advice
	}
	return v
}
