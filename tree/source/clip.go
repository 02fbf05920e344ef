package source

// Clip cuts text to width characters, and then shows that it did.
func Clip(text string, width int) string {
	for i := range text {
		if width <= 0 {
			return text[:i] + "…"
		}
		width--
	}
	return text
}
