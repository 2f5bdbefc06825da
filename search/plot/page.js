// What the page does. `figure`, `bars`, `labels`, `box`, `note` and `help` come from page.py.

const LETTER = 6.2, LINE = 11 // pixels

// Label each bar in view that has room for its name, on one line or two.
function relabel() {
  const {left, right, middle, name} = bars.data
  const {start, end} = figure.x_range, {start: bottom, end: top} = figure.y_range
  const scale = figure.inner_width / (end - start)
  const lines = Math.floor(figure.inner_height / (bottom - top) / LINE)
  const shown = {x: [], y: [], text: []}
  for (let i = 0; lines > 0 && i < name.length; i++) {
    const from = Math.max(left[i], start), to = Math.min(right[i], end)
    if (from >= to || middle[i] < top || middle[i] > bottom) continue
    const room = (to - from) * scale / LETTER
    const words = name[i].length <= room ? [name[i]] : name[i].split(" ")
    if (words.length > lines || words.some((word) => word.length > room)) continue
    shown.x.push((from + to) / 2)
    shown.y.push(middle[i])
    shown.text.push(words.join("\n"))
  }
  labels.data = shown
}

// The wheel heeds no min_interval, so once the rows have their full height, it zooms only time.
function limitRows() {
  const rows = figure.y_range, {start, end} = rows
  if (start - end >= 0.999 * rows.min_interval) rows.lastAllowed = {start, end}
  else rows.setv(rows.lastAllowed ?? {start: rows.computed_bounds[1], end: rows.computed_bounds[0]})
}

// Fade the bars whose names lack the text in the box.
function highlight() {
  const wanted = box.value_input.trim().toLowerCase()
  const found = []
  if (wanted) bars.data.name.forEach((name, i) => name.toLowerCase().includes(wanted) && found.push(i))
  bars.selected.indices = found
  note.text = wanted ? `${new Set(found.map((i) => bars.data.name[i])).size} found` : help
}

// Bring the bars that were found into view, or all of them if the box is empty.
function zoom() {
  const found = bars.selected.indices, {left, right, middle} = bars.data
  if (!box.value_input.trim()) return figure.reset.emit()
  if (!found.length) return
  const least = (values) => found.reduce((value, i) => Math.min(value, values[i]), Infinity)
  const most = (values) => found.reduce((value, i) => Math.max(value, values[i]), -Infinity)
  const [start, end] = around(figure.x_range, least(left), most(right))
  const [top, bottom] = around(figure.y_range, least(middle) - 0.5, most(middle) + 0.5)
  figure.x_range.setv({start, end})
  figure.y_range.setv({start: bottom, end: top})
}

// With a margin, and within what the range allows.
function around(range, low, high) {
  const [first, last] = range.computed_bounds
  const size = Math.min(Math.max(1.5 * (high - low), range.min_interval), last - first)
  const from = Math.min(Math.max((low + high - size) / 2, first), last - size)
  return [from, from + size]
}
