# Model-written translation.
section:
  usage: Verwendung
  props: Props
  snippets: Snippets
  events: Ereignisse
  slots: Slots
  methods: Methoden und Instanz-Exporte
  module-exports: Modul-Exporte
  context: Kontext
  internals: Interna
  inputs: Inputs
  outputs: Outputs
  content: Projizierter Inhalt
  attributes: Attribute und Eigenschaften
  styles: Gestaltung
  declaration: Deklaration
syntax:
  runes: Runes
  legacy: Alte Syntax
  svelte2: Svelte 2
column:
  name: Name
  type: Typ und Beschreibung
  default: Standardwert
  key: Schlüssel
  description: Beschreibung
  source: Herkunft
  fallback: Ersatzinhalt
required: erforderlich
bindable: bindbar
inheritedFrom: Aus
extends: Nimmt auch die Props von
restTo: Weitere Props gehen an
restOnly: Sie nimmt auch Props an, die sie nicht benennt.
dispatched: ausgelöst
forwardedFrom: weitergeleitet von
access:
  set: setzt
  get: liest
showInternals: Was die Komponente intern verwendet. Nichts davon gehört zur API.
internal:
  component: Komponenten
  state: Zustand
  computed: Berechnete Werte
  ref: Referenzen
  action: Actions
  transition: Übergänge
  method: Funktionen
  helper: Hilfsfunktionen
dependsOn: hängt ab von
boundTo: gebunden an
importedFrom: aus
line: Zeile {$line}
customElement: Custom Element
selector: Selektor
tagName: Tag-Name
exportAs: Exportiert als
requiresOneOf: Benötigt eines von
borrowed: "{$count} weitere aus {$origin}"
role:
  property: Eigenschaft
  attribute: Attribut
