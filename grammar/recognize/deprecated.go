package recognize

// Worn reports whether a new sieve would do better.
//
// Deprecated: Use [Sieve.Exhausted].
func (s *Sieve) Worn() bool { return s.Exhausted() }
