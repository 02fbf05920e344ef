package lsp

import (
	"go.lsp.dev/protocol"

	"github.com/treespine/treespine/tree/source"
)

const diagnosticSource = "treespine"

var severities = [...]protocol.DiagnosticSeverity{
	source.Error:   protocol.DiagnosticSeverityError,
	source.Warning: protocol.DiagnosticSeverityWarning,
	source.Note:    protocol.DiagnosticSeverityInformation,
}

// diagnostics converts a file's diagnostics. The result is never nil, which
// would be sent as null. If the file has no text they stand at its start.
func (v *view) diagnostics(path string, found []source.Diagnostic) []protocol.Diagnostic {
	converted := make([]protocol.Diagnostic, len(found))
	if len(found) == 0 {
		return converted
	}
	f, err := v.file(path)
	for i, d := range found {
		if err == nil {
			converted[i] = f.diagnostic(d)
		} else {
			converted[i] = unplaced(d)
		}
	}
	return converted
}

func (f file) diagnostic(d source.Diagnostic) protocol.Diagnostic {
	converted := unplaced(d)
	converted.Range = f.rangeOf(d.Span)
	for _, related := range d.Related {
		if other, err := f.other(related.Path); err == nil {
			converted.RelatedInformation = append(converted.RelatedInformation,
				protocol.DiagnosticRelatedInformation{Location: other.location(related.Span), Message: related.Message})
		}
	}
	return converted
}

// notChecked is the diagnostic for a failure to check a file.
func notChecked(code source.Code, cause error) source.Diagnostic {
	return source.Errorf(source.Span{}, code, "this file is not checked: %v", cause)
}

func unplaced(d source.Diagnostic) protocol.Diagnostic {
	converted := protocol.Diagnostic{
		Severity: severities[d.Severity],
		Code:     protocol.String(d.Code),
		Source:   protocol.NewOptional(diagnosticSource),
		Message:  protocol.String(d.Message),
	}
	if d.Unused {
		converted.Tags = protocol.NewDiagnosticTags(protocol.DiagnosticTagUnnecessary)
	}
	return converted
}
