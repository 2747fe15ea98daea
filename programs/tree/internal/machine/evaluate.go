package machine

import (
	"math"

	"glasshouse/programs/tree/internal/store"
	"glasshouse/programs/tree/internal/syntax"
)

func (m *machine) evaluate(expression syntax.Expression) scalar {
	switch e := expression.(type) {
	case syntax.Integer:
		return integer(int64(e))
	case syntax.Bits:
		return m.fetched(scalar{Type: syntax.Bit, text: string(e)})
	case syntax.Characters:
		return m.fetched(characters(string(e)))
	case *syntax.Name:
		if e.Procedure != nil {
			return m.function(&syntax.Call{Procedure: e})
		}
		if e.Kind != 0 {
			return m.fetched(characters(textOf(m.variable(e))))
		}
		return m.fetched(m.cell(e).scalar)
	case *syntax.Call:
		return m.function(e)
	case *syntax.Operation:
		return m.operation(e)
	}
	m.descend(questionNesting)
	answer := m.ask(expression)
	m.nesting -= questionNesting
	return answer
}

func (m *machine) function(c *syntax.Call) scalar {
	result := m.call(c)
	if result.Type == syntax.Undeclared {
		store.Fail("%s is used as a function, and returned no value", c.Procedure.Name)
	}
	return result
}

// count evaluates an expression that says how many, or which. Past the range of any data it is as good as that.
func (m *machine) count(e syntax.Expression) int {
	return int(max(min(m.evaluate(e).integer(), math.MaxInt32), math.MinInt32))
}

func (m *machine) operation(e *syntax.Operation) scalar {
	m.descend(1)
	var room [3]scalar
	operands, work := room[:0], 1
	for _, operand := range e.Operands {
		operands = append(operands, m.evaluate(operand))
		work += len(operands[len(operands)-1].text) / bytesPerStep
	}
	m.nesting--
	m.store.Spend(work)
	statement := m.at
	m.at = &e.At
	result := m.apply(e.Operator, operands)
	m.at = statement
	return result
}
