#let grey = luma(28%)
#let sans(size, body, ..style) = text(font: "DejaVu Sans", size: 0.88 * size, ..style, body)

// What cannot break is shrunk to the line.
#let fit(body, share: 1) = box(layout(line => {
  let width = measure(body).width
  let room = share * line.width
  if width <= room { box(body) } else { scale(room / width * 100%, reflow: true, box(width: width, body)) }
}))

// Measuring is slow, so only math that comes marked as wide is fitted.
#let wide(body) = (body,)
#let piece(chunk, style: it => it, share: 1) = {
  if type(chunk) == array { fit(style(chunk.first()), share: share) } else { box(style(chunk)) }
}

#let package(paper, title, head, code, foot, body) = {
  set document(title: title, keywords: "symcalc", date: none)
  let greek = (name: "Libertinus Serif", covers: regex("[\\p{Greek}·]"))
  set text(font: (greek, "New Computer Modern", "New Computer Modern Math", "DejaVu Sans"), size: 9pt)
  set text(hyphenate: false, overhang: false, top-edge: 0.75em, bottom-edge: -0.25em)
  set par(leading: 0.2em, spacing: 4pt)
  set list(indent: 0.4em, spacing: 3pt)
  set page(
    paper: paper,
    margin: (x: 20mm, top: 19mm, bottom: 16mm),
    header-ascent: 3mm,
    header: context if here().page() > 1 {
      block(stroke: (bottom: 0.4pt), inset: (bottom: 3pt), sans(8pt, grid(
        columns: (68%, 32%), align: (left, right), fit(head), fit(code),
      )))
    },
    footer: context sans(8pt, grid(
      columns: (80%, 20%), align: (left, right), fit(foot),
      [Page #here().page() of #counter(page).final().first()],
    )),
  )
  show math.equation: set text(top-edge: "bounds", bottom-edge: "bounds")
  show heading: it => block(
    width: 100%, sticky: true, above: (11pt, 8pt, 6pt).at(it.level - 1), below: 4pt,
    stroke: if it.level == 1 { (bottom: 0.4pt) }, inset: (bottom: if it.level == 1 { 3pt } else { 0pt }),
    sans((11pt, 9pt, 9pt).at(it.level - 1), it.body, weight: "bold"),
  )
  body
}

#let title-block(title, code, logo, ..fields) = block(below: 8pt, {
  if logo != none {
    context {
      let wide = measure(image(logo, height: 34pt)).width > 170pt
      block(if wide { image(logo, width: 170pt) } else { image(logo, height: 34pt) })
    }
  }
  grid(
    columns: (70%, 30%), align: (left + bottom, right + bottom),
    sans(14pt, title, weight: "bold"), sans(10pt, code),
  )
  grid(
    columns: (50%, 31%, 19%), inset: (y: 3pt, right: 4pt),
    stroke: (_, row) => (top: if row == 0 { 0.8pt } else { 0.2pt }, bottom: 0.8pt),
    ..fields.pos().map(((label, value)) => sans(7pt, label, fill: grey) + linebreak() + value + sym.zws),
  )
})

#let together(..blocks) = block(width: 100%, breakable: false, above: 9pt, blocks.pos().join())
#let contents() = {
  set outline.entry(fill: repeat(gap: 0.3em)[.])
  outline(title: "Contents", depth: 2, indent: 1.5em)
}
#let paragraph(body) = block(par(body))
#let note(body) = block(text(8pt, body))
#let verdict(status, headline, detail) = {
  let (ink, fill) = (
    pass: (rgb(9%, 42%, 22%), rgb(92%, 97%, 93%)),
    fail: (rgb(70%, 11%, 11%), rgb(99%, 93%, 92%)),
    conditional: (rgb(58%, 34%, 0%), rgb(100%, 93%, 74%)),
    neutral: (luma(20%), luma(95%)),
  ).at(status)
  block(width: 100%, inset: 5pt, stroke: 0.8pt + ink, fill: fill, spacing: 6pt, breakable: false, {
    block(sans(12pt, headline, weight: "bold", fill: ink))
    if detail != "" { block(detail) }
  })
}

// The invisible joiner gives a line of math alone the height of text.
#let formula(chunks) = if chunks != () { chunks.map(piece).join(" ") + sym.wj }
#let branch(condition, sentence) = {
  text(9pt, (formula(condition), sentence).filter(it => it not in ("", none)).join(", "))
}
#let equation-label(number) = label("equation-" + str(number))
#let cite-equation(number) = context {
  let found = query(equation-label(number))
  if found == () [(#number)] else { link(found.first().location())[(#number)] }
}

#let shown = piece.with(style: it => math.equation(math.display(it)), share: 0.88)
#let joined(sides, unit) = {
  sides.map(side => side.map(shown).join(" ")).join(" " + box($=$) + "\u{a0}") + unit
}
#let tag(number) = if number != none [(#number)#equation-label(number)]
#let ruled = (above: 2pt, below: 2pt, inset: (top: 2pt), width: 100%, stroke: (top: 0.3pt + luma(82%)))
// Lines with no words share a row where they can.
#let run-on(..lines) = block(..ruled, par(leading: 3.5pt, lines.pos().map(((number, unit, sides)) => {
  box(par(hanging-indent: 39pt, box(width: 24pt, tag(number)) + joined(sides, unit)))
}).join(h(14pt, weak: true) + sym.zws)))
// The first row holds the test or the line itself, whichever comes first, if that leaves room
// for the meaning.
#let equation(number, meaning, reference, test, unit, sides: ()) = block(
  ..ruled, breakable: false, layout(page => {
    let line = joined(sides, unit)
    let (lead, most) = (if test == none { line } else { test }, 0.62 * page.width)
    let width = measure(lead).width
    let is-whole = test == none and width <= most
    if test == none and not is-whole { (lead, width) = (none, 0pt) }
    grid(
      columns: (24pt, calc.min(width, most) + 1pt, 1fr, 14%), column-gutter: (0pt, 5pt, 4pt),
      align: (left + horizon, left + horizon, right + horizon, right + horizon),
      tag(number),
      if is-whole { box(width: 2 * most, lead) } else { lead },
      sans(8pt, meaning, fill: grey), sans(8pt, reference),
    )
    if not is-whole {
      block(above: 2.5pt, inset: (left: 24pt), par(hanging-indent: 15pt, leading: 3pt, line))
    }
  }),
)

#let data-table(caption, size, widths, gap, sides, head, cells) = {
  let is-long = cells.len() > 4 * widths.len()
  if caption != "" { block(sticky: true, above: 6pt, below: 3pt, sans(8pt, caption)) }
  set text(size)
  block(above: if caption == "" { 5pt } else { 3pt }, below: 6pt, stroke: (y: 0.8pt), inset: (y: 1.5pt), breakable: is-long, table(
    row-gutter: (if head == () { 0pt } else { 1.2pt }, 0pt),
    columns: widths, align: sides, stroke: none, inset: (x: gap / 2, y: 0.14em),
    ..if head != () {
      (table.header(..head.map(table.cell.with(stroke: (bottom: 0.4pt), inset: (x: gap / 2, y: 0.25em)))),)
    },
    ..cells,
  ))
}

#let figures(..row) = block(width: 100%, breakable: false, spacing: 6pt, align(center, grid(
  columns: row.pos().map(it => it.first()), column-gutter: 3%,
  ..row.pos().map(((_, path, caption)) => layout(cell => {
    let tall = measure(image(path, width: cell.width)).height > 470pt
    block(if tall { image(path, height: 470pt) } else { image(path, width: cell.width) })
    block(sans(8pt, caption))
  })),
)))
