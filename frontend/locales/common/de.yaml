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
