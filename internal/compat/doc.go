// Package compat holds the tests of two promises: programs written against a
// release keep working, and so do the files that worked with it.
//
// Each folder of testdata records one release, so the tests need no history:
//
//	api.zip      its exported Go names, as apidiff writes them
//	surface.txt  its commands, flags, settings and the server's own requests
//	*.txtar      files, commands on them, and what those commands gave
//
// A record is a list of facts. All must still hold, and new ones are welcome.
// To record a release, copy the last folder, add files that use what is new, and
// run this in a checkout of that release:
//
//	go test ./internal/compat -record v2
package compat
