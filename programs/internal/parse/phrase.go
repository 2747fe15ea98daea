package parse

// Nested reads something one level deeper.
func Nested[T any](c *Cursor, read func() T) T {
	c.Descend(c.Peek().At)
	inside := read()
	c.Ascend()
	return inside
}

// Parenthesised reads something between ( and ).
func Parenthesised[T any](c *Cursor, read func() T) T {
	c.Expect("(")
	inside := read()
	c.Expect(")")
	return inside
}

// Commas reads one or more things with commas between.
func Commas[T any](c *Cursor, read func() T) []T {
	list := []T{read()}
	for c.Accept(",") {
		list = append(list, read())
	}
	return list
}

// List reads things with commas between, in brackets. It is nil if there are no brackets, or nothing in them.
func List[T any](c *Cursor, opening, closing string, read func() T) []T {
	if !c.Accept(opening) || c.Accept(closing) {
		return nil
	}
	list := Commas(c, read)
	if !c.Accept(closing) {
		c.Want(`"," or "` + closing + `"`)
	}
	return list
}

// Infix reads operands with some operators between them, and joins them from the left.
func Infix[T any](c *Cursor, operand func() T, join func(operator Token, left, right T) T, operators ...string) T {
	left := operand()
	for c.Sees(operators...) {
		operator := c.Take()
		left = join(operator, left, operand())
	}
	return left
}
