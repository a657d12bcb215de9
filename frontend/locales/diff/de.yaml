# Model-written translation.
title: "{$name}: Änderungen von {$from} zu {$to}"
verdict:
  major: Einige Änderungen können Code brechen, der für die ältere Version geschrieben wurde.
  minor: Die API hat sich geändert; keine Änderung bricht nachweislich bestehenden Code.
  patch: Die API hat sich nicht geändert.
understated:
  title: Die Versionsnummer versprach weniger
  text: Sie kündigt ein Release der Stufe {$promised} an, doch diese Änderungen verlangen die Stufe {$verdict}.
  belowOne: Unter 1.0.0 liest npm die zweite Zahl als major und die dritte als minor.
headline:
  some: |-
    .input {$count :number}
    .match $count
    one {{{$count} Änderung bricht gewöhnliche Aufrufer.}}
    * {{{$count} Änderungen brechen gewöhnliche Aufrufer.}}
  none: Keine Änderung bricht nachweislich gewöhnliche Aufrufer.
gaps: Einige Typen konnten nicht geladen werden, daher können Änderungen fehlen.
group:
  breaking: Inkompatibel für Aufrufer
  implementers: Für Implementierungen
  type-arguments: Für Typargumente
  internals: Für Interna
  uncertain: Unentschieden
  deprecated: Neu als veraltet markiert
  changed: Kompatible Änderungen
  added: Ergänzungen
about:
  implementers: Diese brechen Code, der einen Typ implementiert, erweitert oder ergänzt.
  type-arguments: Diese brechen Code, der Typargumente ausschreibt.
  internals: Diese brechen Code, der als intern markierte Namen verwendet.
  uncertain: Die Typprüfung konnte nicht entscheiden, ob diese Änderungen Aufrufer brechen. Sie zählen daher nicht als inkompatibel.
  deprecated: Noch vorhanden, aber vor der Ablösung.
  changed: Code für die ältere Version lässt sich weiter kompilieren.
  added: Neue Exporte und Member.
witness: "Dies kompiliert mit der älteren Version und scheitert mit der neueren:"
reaches: Betrifft auch
requirements: Engines und Peers
symbols: Nur diese Exporte
limits: Grenzen dieses Vergleichs
from: Von
to: Bis
compare: Vergleichen
before: "Vorher:"
after: "Nachher:"
mainEntry: Haupteinstieg
moreEntries: und {$count} weitere
page: Seite {$page} von {$count}
previous: Zurück
next: Weiter
history:
  breaking: Inkompatibel
  heading: Verlauf
  show: Anzeigen, wann es hinzukam und sich änderte
  title: Verlauf von {$name}
  back: Zurück zu {$name}
  empty: Bisher wurden keine Änderungen aufgezeichnet.
  added: Hinzugefügt
  changed: Geändert
  gap:
    added: Irgendwann von {$from} bis {$to} hinzugefügt
    changed: Irgendwann zwischen {$from} und {$to} geändert
    unknown: Zwischen {$from} und {$to} nicht untersucht
  method: Durch Bisektion der stabilen Versionen ermittelt, mit höchstens {$comparisons} Vergleichen in {$seconds} Sekunden. Eine später zurückgenommene Änderung kann fehlen.
