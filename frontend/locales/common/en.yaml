skip: Skip to content
menu: Menu
navigation: Package contents
onThisPage: On this page
theme: Switch between light and dark
language: Language
copy: Copy
copied: Copied
copyFailed: Could not copy
openIn: Open in {$site}
madeFromTypes: Made from types and comments by Typeshelf.
modelWritten: This translation was written by a language model.
loading: Loading…
failed: That did not load. Try again in a moment.
shortened: Some texts on this page end in “…” because the page would be too large. The source and the JSON API have them whole.
search:
  open: Search
  placeholder: Search {$name}
  close: Close
  results: Results
  hint: Symbols and members of all entry points. ↑ ↓ to choose, Enter to open, Esc to close.
  none: Nothing has a name like that.
versions:
  title: Version
  of: Versions of {$name}
  filter: Find a version or tag
  all: All versions
  none: No version matches.
  compare: Compare
  deprecated: deprecated
packages:
  title: Packages
  name: Package
  description: Description
alert:
  note: Note
  tip: Tip
  important: Important
  warning: Warning
  caution: Caution
