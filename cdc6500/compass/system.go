package compass

import "strings"

// systemMacros have the names of SCOPE's, and make requests of our monitor.
var systemMacros = map[string]*macro{
	"ENDRUN": systemMacro(ending("END")),
	"ABORT":  systemMacro(ending("ABT")),
	"MESSAGE": systemMacro(`
          SX1    ADDRESS
          MX6    1
          LX6    41                AUTO-RECALL
          BX1    X1+X6
          SX6    3RMSG
          LX6    42
          BX6    X1+X6
          SA6    1
+         SA1    1
          NZ     X1,*`, "ADDRESS", "WHERE", "RECALL"),
}

func ending(request string) string {
	return `
          SX6    3R` + request + `
          LX6    42
          SA6    1
+         EQ     *`
}

func systemMacro(body string, parameters ...string) *macro {
	m := &macro{parameters: parameters}
	for text := range strings.SplitSeq(strings.TrimPrefix(body, "\n"), "\n") {
		m.body = append(m.body, line{text: text})
	}
	return m
}

// macroNamed prefers the program's own definition. It gives nil if there is none.
func (a *assembler) macroNamed(name string) *macro {
	if m := a.macros[name]; m != nil || a.Peripheral {
		return m
	}
	return systemMacros[name]
}
