package invisible

import "testing"

func TestEscape(t *testing.T) {
	for text, want := range map[string]string{
		"found b\u200b":                  `found b\u200b`,
		"12\u00a0500\u3000":              `12\u00a0500\u3000`,
		"soft\u00adhyphen \u202eflip":    `soft\u00adhyphen \u202eflip`,
		"\x1b[2J\r\x7f\u0085":            `\u001b[2J\u000d\u007f\u0085`,
		"❤\ufe0f \u3164 \u034f \u2800":   `❤\ufe0f \u3164 \u034f \u2800`,
		"tag\U000e0041":                  `tag\udb40\udc41`,
		"é 木 🌍 ስም x\u0301\tone\ntwo \\n": "é 木 🌍 ስም x\u0301\tone\ntwo \\n",
	} {
		got := Escape(text)
		if got != want || Escape(got) != got {
			t.Errorf("Escape(%q) = %q, want %q", text, got, want)
		}
	}
}
