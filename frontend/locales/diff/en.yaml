title: "{$name}: changes from {$from} to {$to}"
verdict:
  major: Some changes can break code that was written for the older version.
  minor: The API changed, and no change is known to break existing code.
  patch: The API did not change.
understated:
  title: The version number promised less
  text: It announces a {$promised} release, but these changes call for a {$verdict} one.
  belowOne: Below 1.0.0, npm reads the second number as the major and the third as the minor.
headline:
  some: |-
    .input {$count :number}
    .match $count
    one {{{$count} change breaks ordinary callers.}}
    * {{{$count} changes break ordinary callers.}}
  none: No change is known to break ordinary callers.
gaps: Some types could not be loaded, so changes may be missing.
group:
  breaking: Breaking for callers
  implementers: For implementers
  type-arguments: For type arguments
  internals: For internals
  uncertain: Undecided
  deprecated: Newly deprecated
  changed: Compatible changes
  added: Additions
about:
  implementers: These break code that implements, extends or augments a type.
  type-arguments: These break code that writes out type arguments.
  internals: These break code that uses names marked as internal.
  uncertain: The type checker could not tell whether these break callers, so they do not count as breaking.
  deprecated: Still there, but on the way out.
  changed: Code written for the older version still compiles.
  added: New exports and members.
witness: "This compiles against the older version, and fails against the newer:"
reaches: It also reaches
requirements: Engines and peers
symbols: Only these exports
limits: Limits of this comparison
from: From
to: To
compare: Compare
before: "Before:"
after: "After:"
mainEntry: main entry
moreEntries: and {$count} more
page: Page {$page} of {$count}
previous: Previous
next: Next
history:
  breaking: Breaking
  heading: History
  show: Show when it was added and changed
  title: History of {$name}
  back: Back to {$name}
  empty: No changes have been recorded yet.
  added: Added
  changed: Changed
  gap:
    added: Added somewhere from {$from} to {$to}
    changed: Changed somewhere between {$from} and {$to}
    unknown: Not examined between {$from} and {$to}
  method: Found by bisecting stable releases, within {$comparisons} comparisons and {$seconds} seconds. A change that was later undone may be missed.
