'use strict'
// Notes on lines, and the keys. The page can be read without this.
const all = (selector, root = document) => [...root.querySelectorAll(selector)]
const files = all('.file')
const LINES = '.line:not(.hunk)'
const command = document.getElementById('command')
const copy = document.getElementById('copy')

// Sheldon's own sentences mark commands with backticks.
for (const sentence of all('.with-code')) {
  sentence.replaceChildren(...sentence.textContent.split('`').map((part, i) =>
    i % 2 ? Object.assign(document.createElement('code'), { textContent: part }) : part))
}

function placeOf(line) {
  const { old, new: now } = line.firstChild.dataset
  return line.closest('.file').dataset.path + (now ? `:${now}` : ` (removed line ${old})`)
}

function noteOn(line) {
  if (line.nextElementSibling?.matches('.note')) return line.nextElementSibling
  const note = Object.assign(document.createElement('textarea'), { className: 'note', rows: 2, placeholder: 'What should change here?' })
  note.setAttribute('aria-label', `Note on ${placeOf(line)}`)
  note.addEventListener('input', collectNotes)
  note.addEventListener('blur', () => note.value.trim() || setTimeout(() => note.remove()))
  line.after(note)
  return note
}

function collectNotes() {
  const notes = all('.note').filter(note => note.value.trim()).map(note => [placeOf(note.previousElementSibling), note.value])
  const oneLine = text => text.trim().replace(/\s+/g, ' ')
  command.value = [document.body.dataset.command, ...notes.map(([place, text], i) => `(${i + 1}) ${place}: ${oneLine(text)}`)].join(' ')
  copy.textContent = notes.length === 1 ? 'Copy 1 note' : `Copy ${notes.length} notes`
  document.getElementById('notes').hidden = !notes.length
  withStorage(storage => storage.setItem(document.body.dataset.key, JSON.stringify(notes)))
}

// A browser may refuse storage to a local file or a mail's attachment. Notes then last until the page is closed.
function withStorage(use) {
  try { use(localStorage) } catch { /* see above */ }
}

withStorage(storage => {
  const saved = new Map(JSON.parse(storage.getItem(document.body.dataset.key) ?? '[]'))
  if (!saved.size) return
  for (const line of all(LINES).filter(line => saved.has(placeOf(line)))) noteOn(line).value = saved.get(placeOf(line))
  collectNotes()
})

copy.addEventListener('click', async () => {
  command.select()
  try {
    await navigator.clipboard.writeText(command.value)
    copy.textContent = 'Copied'
  } catch {
    copy.textContent = 'Selected: copy it yourself'
  }
})

function moveTo(line) {
  if (!line) return
  all('.current').forEach(other => other.classList.remove('current'))
  line.classList.add('current')
  line.closest('details').open = true
  line.parentNode.focus({ preventScroll: true })
  line.scrollIntoView({ block: 'nearest' })
}

function show(element) {
  element.closest('details')?.setAttribute('open', '')
  element.scrollIntoView({ block: 'center' })
}

document.addEventListener('click', event => {
  if (event.target.matches(`${LINES} > i`)) {
    moveTo(event.target.parentNode)
    noteOn(event.target.parentNode).focus()
  }
})

document.addEventListener('focusin', ({ target }) => {
  if (target.matches('.code:focus-visible') && !target.querySelector('.current')) moveTo(target.querySelector(LINES))
})

// A signal about a file that the diff lacks has nothing to link to.
for (const link of all('#attention a')) {
  const remark = document.getElementById(link.hash.slice(1))
  if (remark) link.addEventListener('click', () => show(remark))
  else link.removeAttribute('href')
}

let signal = -1
document.addEventListener('keydown', event => {
  const { key, target } = event
  if (event.ctrlKey || event.metaKey || event.altKey) return
  if (target.matches('textarea')) {
    if (key === 'Escape' && target.matches('.note')) moveTo(target.previousElementSibling)
    return
  }
  const line = target.matches('.code') && target.querySelector('.current')
  if (key === 'j' || key === 'k') {
    const file = files[files.indexOf(target.closest('.file')) + (key === 'j' ? 1 : -1)]
    file?.querySelector('summary').focus()
    moveTo(file?.querySelector(LINES))
  } else if (key === 'n') {
    const signals = all('.file .remark.warn')
    if (signals.length) show(signals[++signal % signals.length])
  } else if (line && (key === 'ArrowDown' || key === 'ArrowUp')) {
    const lines = all(LINES, target)
    moveTo(lines[lines.indexOf(line) + (key === 'ArrowDown' ? 1 : -1)])
  } else if (line && key === 'Enter') {
    noteOn(line).focus()
  } else {
    return
  }
  event.preventDefault()
})
