overview: Overview
breadcrumbs: You are here
entryPoints: Entry points
files: Files
exports: Exports
noExports: This entry point exports nothing.
globals: Globals
global: global
defaultExport: default export
notExported: The API mentions this, but {$entry} does not export it.
ownEntry: Its contents are on the page of the entry point {$entry}
platformBases: Also has the members of
aliases: The same module as {$paths}
referenceOf: API reference of {$name}
wholeReadme: Show the whole README
showMore: Show more
showAll: Show all {$count :number}
more: and {$count :number} more
pageOf: Page {$page :number} of {$pages :number}
continued: On later pages
homepage: Homepage
repository: Repository
browseSource: Source files
source: Source
license: "{$name} licence"
typesFrom: Types from {$name}
releaseDeprecated: This version is deprecated
dependencies: Dependencies
peer: peer
deprecated: Deprecated
since: Since {$version}
optional: optional
defaultsTo: default
typeParameters: Type parameters
parameters: Parameters
fields: |-
  .input {$count :number}
  .match $count
  one {{{$count} field}}
  * {{{$count} fields}}
fieldsTitle: Fields
fieldsAbove: The same {$count :number} fields as above
asAbove: As above
otherFields: Also
oneOf: One of
literals: Values
branch:
  first: Either
  next: or
  empty: with no further fields
oneOfOverloads: One of {$count :number} overloads
readmeExamples: Examples from the README
usedInReadme: Used in the README
returns: Returns
overloads: Overloads
overload: Overload {$number :number}
examples: Examples
example: Example
inheritedFrom: From
syntaxError: Syntax error
copyMarkdown: Copy as Markdown
embed:
  button: Embed
  title: Put these docs on your own page
  hint: The script keeps the frame as tall as its content. To match your page, end the address with {$theme}&{$accent}.
playground:
  typescript: TypeScript playground
  svelte: Svelte playground
origin:
  npm: npm package
  jsr: JSR package
  val: Val on Val Town
  local: Project
kind:
  component: Component
  namespace: Namespace
  class: Class
  function: Function
  constant: Constant
  enum: Enum
  interface: Interface
  type: Type
group:
  component: Components
  namespace: Namespaces
  class: Classes
  function: Functions
  constant: Constants
  enum: Enums
  interface: Interfaces
  type: Types
members:
  constructors: Constructors
  calls: Call signatures
  indexes: Index signatures
  values: Members
  properties: Properties
  methods: Methods
  statics: Static members
  inherited: Inherited members
  deprecated: Deprecated
tag:
  default: Default
  throws: Throws
  see: See also
  returns: Returns
  param: Parameters
  author: Author
usedBy:
  title: Used by
  symbols: Mentioned by
  files: Imported by
coverage:
  title: Documentation coverage
  percent: "{$percent :number}% documented"
  summary: "Symbols with a comment: {$documented :number} of {$total :number}"
  missing: Without a comment
diagnostics:
  title: What is missing
  intro: These docs leave some things out, or could not work them out. This is what, and why.
  count: |-
    .input {$count :number}
    .match $count
    one {{{$count} note on what is missing}}
    * {{{$count} notes on what is missing}}
val:
  author: By {$name}
  remix: Remix on Val Town
  source: View on Val Town
  private: Private
  token: Your token
  file: File
  triggerColumn: Trigger
  trigger:
    http: HTTP
    interval: Cron
    email: Email
    script: Script
overloadCount: "{$count :number} overloads"
