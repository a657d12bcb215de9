title: "{$name}: changes from {$from} to {$to}"
verdict:
  major: Some changes can break code that was written for the older version.
  minor: The API changed, and no change is known to break existing code.
  patch: The API did not change.
understated:
  title: The version number promised less
  text: It announces a {$promised} release, but these changes call for a {$verdict} one.
  belowOne: Below 1.0.0, npm reads the second number as the major and the third as the minor.
severity:
  breaking: Breaking
  uncertain: Undecided
  deprecated: Newly deprecated
  changed: Compatible changes
  added: Additions
uncertainNote: The type checker could not tell whether these break callers, so they do not count as breaking.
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
