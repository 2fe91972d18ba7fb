// Tables from `Table.printed()`. Every cell arrives as a string, so none is read as markup.

// The rules, headings and rows. The headings repeat if it breaks across pages.
#let exhibit-table(data) = {
  let count = data.columns.len()
  let groups = data.groups.map(group => table.cell(colspan: group.span, align: center + bottom, {
    group.heading
    // Inside the cell's padding, so that neighbouring groups' rules do not join.
    if group.heading != "" { place(bottom, dy: 0.35em, line(length: 100%, stroke: 0.3pt)) }
  }))
  // A footnote's letters hang in the gap after the number, so that digits stay in line.
  let marked(cell) = if "\t" in cell {
    let (number, letters) = cell.split("\t")
    number + box(width: 0pt, place(bottom + left, dy: -0.35em, box(width: 3em, text(size: 0.6em, letters))))
  } else { cell }
  let row(cells) = if type(cells) == str {
    table.cell(colspan: count, align: left, inset: (top: 0.7em), emph(cells))
  } else { cells.map(marked) }
  set par(justify: false, leading: 0.45em)
  table(
    columns: data.columns.map(column => if column.wrap { 1fr } else { auto }),
    align: data.columns.map(column => if column.left { left } else { right }),
    stroke: none,
    inset: (x: 0.45em, y: 0.3em),
    table.header(
      table.hline(stroke: 0.7pt),
      ..groups,
      ..data.columns.map(column => table.cell(align: bottom, column.heading)),
      table.hline(stroke: 0.4pt),
    ),
    ..data.rows.map(row).flatten(),
    table.hline(stroke: 0.7pt),
  )
}

// One table with its title and note, on a page cut to its size.
#let exhibit-page(data) = {
  set document(title: data.title, date: none)
  set page(width: auto, height: auto, margin: 10pt)
  set text(size: 9pt)
  context {
    let prose = data.columns.any(column => column.wrap)
    // Measuring a long table would double the time and memory, so its longest cells stand in for it.
    let cells = data.rows.filter(row => type(row) != str)
    let longest = range(data.columns.len()).map(at => cells.map(row => row.at(at)).sorted(key: str.len).at(-1, default: ""))
    let body = if data.columns.len() > 0 { exhibit-table(data) }
    let width = if prose { 7.5in } else if body == none { 4in } else {
      calc.max(measure(exhibit-table(data + (rows: (longest,)))).width, 4in)
    }
    block(width: width, below: 0.8em, text(size: 10.5pt, weight: "bold", data.title))
    block(width: if prose { width } else { auto }, body)
    block(width: width, above: 0.8em, text(size: 8pt, data.note))
  }
}
