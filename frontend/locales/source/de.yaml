# Model-written translation.
source: Quelltext
docs: Dokumentation
raw: Rohdatei
inThisFolder: In diesem Ordner
lines: |-
  .input {$count :number}
  .match $count
  one {{{$count} Zeile}}
  * {{{$count} Zeilen}}
longFile: "Diese Datei wird in Teilen angezeigt:"
cut: Lange Zeilen sind hier gekürzt. Die Rohdatei enthält sie vollständig.
textOnly: Nur Code- und Textdateien. Bilder, Binärdateien und Source Maps fehlen.
