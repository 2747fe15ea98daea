package batch

import (
	"slices"
	"strings"
)

// parm is the PARM field as the program sees it.
func (x *execution) parm() string {
	return unquoted(strings.Join(subparameters(x.exec.value("PARM")), ","))
}

// options are a system program's, by name. NOX sets X to false.
type options struct {
	on     map[string]bool
	values map[string]string
}

func (o options) get(name string, usual bool) bool {
	if on, given := o.on[name]; given {
		return on
	}
	return usual
}

// readOptions reads those of a PARM field that are known, and names the rest.
func (x *execution) readOptions(parm string, known ...string) options {
	o := options{map[string]bool{}, map[string]string{}}
	var ignored []string
	items, _ := splitList(parm)
	for _, item := range items {
		item = strings.TrimSpace(unquoted(item))
		name, value := item, ""
		if k := strings.IndexAny(item, "=("); k > 0 {
			name, value = item[:k], subparameters(strings.TrimPrefix(item[k:], "="))[0]
		}
		name = strings.ToUpper(name)
		switch denied := strings.TrimPrefix(name, "NO"); {
		case slices.Contains(known, name):
			o.on[name], o.values[name] = true, value
		case slices.Contains(known, denied):
			o.on[denied] = false
		case item != "":
			ignored = append(ignored, item)
		}
	}
	if ignored != nil {
		x.remark(x.exec.parameter("PARM").at, "in PARM, %s", noEffect(ignored))
	}
	return o
}
