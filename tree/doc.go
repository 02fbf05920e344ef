// Package tree holds ordered, labelled trees in flat arrays, and reads, prints
// and edits them as text. It knows nothing of grammars. Nothing here recurses on
// a tree's depth.
//
// [Parse] reads one tree, [ReadFile] a file of trees and directives, and a
// [Reader] the same from a stream. A [Builder] makes a tree without text.
//
// # Where to start reading
//
//   - tree.go has the data type.
//   - notation.go has the table of notations, each of which has a file of its own.
//   - scanner.go cuts a file into entries. It gives each tree to its notation's
//     parser, and a broken one to checker.go, which explains the mistake.
//   - reader.go runs the scanner on a stream, incremental.go after an edit, and
//     sieve.go spares it the trees that are known to be accepted.
//   - print.go writes one tree, and format.go and convert.go a whole file.
//   - edit.go turns a change to a tree into edits to its text.
//   - cursor.go reads the tree that is being typed, for completion.
package tree
