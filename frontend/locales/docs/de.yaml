# Model-written translation.
overview: Überblick
breadcrumbs: Aktuelle Position
entryPoints: Einstiegspunkte
files: Dateien
exports: Exporte
noExports: Dieser Einstiegspunkt exportiert nichts.
globals: Globale Deklarationen
global: global
defaultExport: Standardexport
notExported: Die API erwähnt dies, aber {$entry} exportiert es nicht.
ownEntry: Der Inhalt steht auf der Seite des Einstiegspunkts {$entry}
platformBases: Hat außerdem die Member von
aliases: Dasselbe Modul wie {$paths}
referenceOf: API-Referenz von {$name}
wholeReadme: Ganze README anzeigen
showMore: Mehr anzeigen
showAll: Alle {$count :number} anzeigen
more: und {$count :number} weitere
pageOf: Seite {$page :number} von {$pages :number}
continued: Auf weiteren Seiten
homepage: Website
repository: Repository
browseSource: Quelldateien
source: Quelltext
license: "Lizenz: {$name}"
typesFrom: Typen aus {$name}
releaseDeprecated: Diese Version ist veraltet
dependencies: Abhängigkeiten
peer: Peer
deprecated: Veraltet
since: Seit {$version}
optional: optional
defaultsTo: Standard
typeParameters: Typparameter
parameters: Parameter
fields: |-
  .input {$count :number}
  .match $count
  one {{{$count} Feld}}
  * {{{$count} Felder}}
fieldsTitle: Felder
fieldsAbove: Dieselben {$count :number} Felder wie oben
asAbove: Wie oben
otherFields: Außerdem
oneOf: Eines von
literals: Werte
branch:
  first: Entweder
  next: oder
  empty: ohne weitere Felder
oneOfOverloads: Eine von {$count :number} Überladungen
readmeExamples: Beispiele aus der README
usedInReadme: In der README verwendet
returns: Rückgabe
overloads: Überladungen
overload: Überladung {$number :number}
examples: Beispiele
example: Beispiel
inheritedFrom: Von
syntaxError: Syntaxfehler
copyMarkdown: Als Markdown kopieren
embed:
  button: Einbetten
  title: Diese Dokumentation auf der eigenen Seite zeigen
  hint: Das Skript hält den Rahmen so hoch wie seinen Inhalt. Passend zur eigenen Seite wird er mit {$theme}&{$accent} am Ende der Adresse.
playground:
  typescript: TypeScript-Playground
  svelte: Svelte-Playground
origin:
  npm: npm-Paket
  jsr: JSR-Paket
  val: Val auf Val Town
  local: Projekt
kind:
  component: Komponente
  namespace: Namespace
  class: Klasse
  function: Funktion
  constant: Konstante
  enum: Enum
  interface: Interface
  type: Typ
group:
  component: Komponenten
  namespace: Namespaces
  class: Klassen
  function: Funktionen
  constant: Konstanten
  enum: Enums
  interface: Interfaces
  type: Typen
members:
  constructors: Konstruktoren
  calls: Aufrufsignaturen
  indexes: Indexsignaturen
  values: Member
  properties: Eigenschaften
  methods: Methoden
  statics: Statische Member
  inherited: Geerbte Member
  deprecated: Veraltet
tag:
  default: Standard
  throws: Wirft
  see: Siehe auch
  returns: Rückgabe
  param: Parameter
  author: Autor
usedBy:
  title: Verwendet von
  symbols: Erwähnt von
  files: Importiert von
coverage:
  title: Dokumentationsgrad
  percent: "{$percent :number} % dokumentiert"
  summary: "Symbole mit Kommentar: {$documented :number} von {$total :number}"
  missing: Ohne Kommentar
diagnostics:
  title: Was fehlt
  intro: Diese Dokumentation lässt einiges aus oder konnte es nicht ermitteln. Hier steht, was und warum.
  count: |-
    .input {$count :number}
    .match $count
    one {{{$count} Hinweis auf Lücken}}
    * {{{$count} Hinweise auf Lücken}}
val:
  author: Von {$name}
  remix: Auf Val Town remixen
  source: Auf Val Town ansehen
  private: Privat
  token: Ihr Token
  file: Datei
  triggerColumn: Auslöser
  trigger:
    http: HTTP
    interval: Cron
    email: E-Mail
    script: Skript
overloadCount: "{$count :number} Überladungen"
