// Package disttest tests the files that `make dist` makes, away from the
// checkout. It runs the arm64 program under qemu-user, and the Windows one under
// Wine. Its tests need the build tag dist, which `make test-dist` gives.
package disttest
