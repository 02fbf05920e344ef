// Package tree holds ordered, labelled trees in flat arrays, and reads, prints
// and edits them as text. It knows nothing of grammars. Nothing here recurses on
// a tree's depth.
//
// [Parse] reads one tree, [ReadFile] a file of trees and directives, and a
// [Reader] the same from a stream. A [Builder] makes a tree without text.
//
// # Where to start reading
//
//   - tree.go has the data type, and strings.go the bit that makes a leaf a string.
//   - notation.go has the table of notations, each of which has a file of its own.
//     JSON and Python's dumps share the files values*.go.
//   - scanner.go cuts a file into entries. It gives each tree to its notation's
//     parser, and a broken one to checker.go, which explains the mistake.
//   - reader.go runs the scanner on a stream, incremental.go after an edit, and
//     sieve.go spares it the trees that are known to be accepted.
//   - print.go writes one tree, data.go as JSON or XML, and format.go and convert.go a whole file.
//   - edit.go turns a change to a tree into edits to its text, and edit_foreign.go
//     does so in other tools' notations.
//   - cursor.go and cursor_data.go read the tree that is being typed, for completion.
package tree
