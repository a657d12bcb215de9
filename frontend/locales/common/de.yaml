# Model-written translation.
skip: Zum Inhalt springen
menu: Menü
navigation: Inhalt des Pakets
onThisPage: Auf dieser Seite
theme: Zwischen hell und dunkel wechseln
language: Sprache
copy: Kopieren
copied: Kopiert
copyFailed: Kopieren fehlgeschlagen
openIn: In {$site} öffnen
madeFromTypes: Von Typeshelf aus Typen und Kommentaren erzeugt.
modelWritten: Diese Übersetzung stammt von einem Sprachmodell.
loading: Wird geladen …
failed: Das Laden ist fehlgeschlagen. Bitte gleich noch einmal versuchen.
shortened: Einige Texte enden mit „…“, weil die Seite sonst zu groß wäre. Im Quelltext und in der JSON-API stehen sie vollständig.
search:
  open: Suchen
  placeholder: "{$name} durchsuchen"
  close: Schließen
  results: Treffer
  hint: Symbole und Member aller Einstiegspunkte. ↑ ↓ wählt, Enter öffnet, Esc schließt.
  none: Nichts heißt so oder ähnlich.
versions:
  title: Version
  of: Versionen von {$name}
  filter: Version oder Tag finden
  all: Alle Versionen
  none: Keine Version passt.
  compare: Vergleichen
  deprecated: veraltet
packages:
  title: Pakete
  name: Paket
  description: Beschreibung
alert:
  note: Hinweis
  tip: Tipp
  important: Wichtig
  warning: Warnung
  caution: Vorsicht
