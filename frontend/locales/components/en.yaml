section:
  usage: Usage
  props: Props
  snippets: Snippets
  events: Events
  slots: Slots
  methods: Methods and instance exports
  module-exports: Module exports
  context: Context
  internals: Internals
  inputs: Inputs
  outputs: Outputs
  content: Projected content
  attributes: Attributes and properties
  styles: Styling
  declaration: Declaration
syntax:
  runes: Runes
  legacy: Legacy syntax
  svelte2: Svelte 2
column:
  name: Name
  type: Type and description
  default: Default
  key: Key
  description: Description
  source: Comes from
  fallback: Fallback
required: required
bindable: bindable
inheritedFrom: From
extends: Also takes the props of
restTo: Other props are passed to
restOnly: It also takes props that it does not name.
dispatched: dispatched
forwardedFrom: forwarded from
access:
  set: sets
  get: gets
showInternals: What the component uses inside. None of it is API.
internal:
  component: Components
  state: State
  computed: Computed values
  ref: Refs
  action: Actions
  transition: Transitions
  method: Functions
  helper: Helpers
dependsOn: depends on
boundTo: bound to
importedFrom: from
line: line {$line}
customElement: Custom element
selector: Selector
tagName: Tag name
exportAs: Exported as
requiresOneOf: Needs one of
borrowed: "{$count} more from {$origin}"
role:
  property: property
  attribute: attribute
