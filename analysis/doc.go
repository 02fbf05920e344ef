// Package analysis answers questions about a set of grammars and fixtures:
// which grammar a fixture is bound to, what is wrong with either, and what can
// be done about it. It speaks in byte offsets and plain data, and knows nothing
// of the protocol or the terminal. A program that only checks trees is better
// served by the module's root package.
//
// Start reading at [Workspace], which follows the edits to a set of files, and
// then at [Snapshot], which answers questions about one moment of it.
//
// Paths are absolute and clean. Any other name is a buffer that has no folder.
// A file may be asked about by any of its names, through links or in another
// letter case, and answers use the name by which it was reached.
//
// This package holds no algorithm. Each method hands over to one of the packages
// in its internal folder, and most types are aliases of theirs, where the fields
// and methods are documented.
package analysis
