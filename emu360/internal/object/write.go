package object

import (
	"fmt"
	"slices"

	"glasshouse/emu360/internal/cpu"
	"glasshouse/punch"
)

// Punch makes the module's deck. Columns 73 to 80 carry four characters of name
// and a sequence number.
func (m *Module) Punch(name string) punch.Deck {
	records := slices.Concat(m.symbolRecords(), m.textRecords(), m.relocationRecords(), []record{m.endRecord()})
	deck := make(punch.Deck, len(records))
	for k, r := range records {
		copy(r[sequenceStart:], punch.Bytes(fmt.Sprintf("%-4.4s%04d", name, (k+1)%10000)))
		deck[k] = punch.CardOf(r)
	}
	return deck
}

func (m *Module) symbolRecords() (records []record) {
	for symbols := range slices.Chunk(m.Symbols, symbolsPerCard) {
		r := newRecord("ESD")
		Put(r.count(), len(symbols)*symbolLength)
		for k, symbol := range slices.Backward(symbols) {
			item := symbolItem(r.data()[k*symbolLength:])
			copy(item.name(), punch.Bytes(symbol.Name))
			item[kindOffset] = byte(symbol.Kind)
			Put(item.address(), symbol.Address)
			if symbol.Kind == Label {
				Put(item.length(), symbol.ID)
				continue
			}
			Put(r.id(), symbol.ID) // the first one's is what remains
			if symbol.Kind.HoldsText() || symbol.Kind == Common || symbol.Kind == ExternalDummy {
				Put(item.length(), symbol.Length)
			}
		}
		records = append(records, r)
	}
	return records
}

func (m *Module) textRecords() (records []record) {
	for _, text := range m.Texts {
		at := text.Address
		for part := range slices.Chunk(text.Bytes, DataLength) {
			r := newRecord("TXT")
			Put(r.address(), at)
			Put(r.count(), len(part))
			Put(r.id(), text.Section)
			at += cpu.Address(copy(r.data(), part))
			records = append(records, r)
		}
	}
	return records
}

func (m *Module) relocationRecords() (records []record) {
	for relocations := range slices.Chunk(m.Relocations, DataLength/relocationBytes) {
		r := newRecord("RLD")
		Put(r.count(), len(relocations)*relocationBytes)
		for k, relocation := range relocations {
			item := r.data()[k*relocationBytes:]
			Put(item[0:2], relocation.Target)
			Put(item[2:4], relocation.Section)
			item[4] = relocation.Flags()
			Put(item[5:8], relocation.Address)
		}
		records = append(records, r)
	}
	return records
}

// Flags is the relocation's flag byte on an RLD card.
func (r Relocation) Flags() byte {
	flags := byte(r.Length-1) << lengthShift
	if r.Branch {
		flags |= branchFlag
	}
	if r.Offset {
		flags |= offsetFlag
	}
	if r.Subtract {
		flags |= subtractFlag
	}
	return flags
}

func (m *Module) endRecord() record {
	r := newRecord("END")
	if m.Entry.Section != 0 {
		Put(r.address(), m.Entry.Address)
		Put(r.id(), m.Entry.Section)
	}
	copy(r.data()[:NameLength], punch.Bytes(m.Entry.Name))
	return r
}
