# Model-written translation.
home:
  title: Die API-Referenz jedes JavaScript-Pakets
  lead: Nennen Sie ein npm-Paket, ein JSR-Paket oder ein Val. Die Dokumentation entsteht aus seinen Typen, für jede Version, und niemand muss sie veröffentlichen.
  examples: Zum Ausprobieren
  example:
    package: Ein npm-Paket
    entry: Ein Einstiegspunkt
    types: Ein Bereich, mit @types
    svelte: Svelte-Komponenten
    jsr: Ein JSR-Paket
    val: Ein Val auf Val Town
  programs: Für Programme und Agenten
  way:
    json: Als JSON
    markdown: Als Markdown
    mcp: Über MCP
box:
  label: Paket, Val oder URL
  placeholder: Paketname oder URL
  submit: Öffnen
  suggestions: Pakete auf npm
progress:
  title: Dokumentation von {$name} wird erstellt
  lead: Sie fragen als Erste oder Erster danach. Sie erscheint gleich hier und öffnet sich danach sofort.
  stage:
    download: Dateien werden geladen
    queue: Warten auf einen Compiler
    extract: Typen und Kommentare werden gelesen
    store: Ergebnis wird gespeichert
  dependencies: Abhängigkeiten werden geladen (bisher {$count :number})
login:
  title: Ein privates Val öffnen
  explanation: Wenn das Val Ihnen gehört, geben Sie ein Val-Town-API-Token an, das es lesen darf. Das Token bleibt eine Woche in Ihrem Browser, in einem Cookie, das Skripte nicht lesen können. Diese Seite reicht es an Val Town weiter und speichert es nirgends.
  label: Val-Town-API-Token
  submit: Token verwenden
  held: Dieser Browser enthält Ihr Val-Town-Token.
  forget: Token vergessen
error:
  status: Fehler {$status}
  suggestions: Meinten Sie
  next: Was Sie versuchen können
  searchInstead: Vielleicht steht es in einem anderen Einstiegspunkt oder einer anderen Version. Suche und Versionswahl finden Sie oben auf dieser Seite.
  retry: Erneut versuchen
  retryAfter: |-
    .input {$seconds :number}
    .match $seconds
    one {{Warten Sie zuvor {$seconds} Sekunde.}}
    * {{Warten Sie zuvor {$seconds} Sekunden.}}
  title:
    BAD_REQUEST: Das war nicht zu verstehen
    FORBIDDEN: Kein Zugriff
    NOT_FOUND: Nicht gefunden
    TOO_LARGE: Zu groß
    NO_API: Nichts zu dokumentieren
    RATE_LIMITED: Zu viele neue Builds
    INTERNAL: Etwas ist schiefgegangen
    UPSTREAM_ERROR: Die Quelle hat nicht richtig geantwortet
    BUSY: Gerade ausgelastet
    TIMEOUT: Das hat zu lange gedauert
  advice:
    BAD_REQUEST: Geben Sie einen Namen wie zod, zod@4, jsr:@std/path oder val:user/name an, oder fügen Sie die URL eines Pakets ein.
    FORBIDDEN: Prüfen Sie, ob Ihr Token gültig ist und dies lesen darf. Ein privates Paket braucht ein Token in der npm-Konfiguration des Servers.
    NOT_FOUND: Prüfen Sie die Schreibweise oder suchen Sie hier. Ein Val schreibt sich val:user/name, ein JSR-Paket jsr:@scope/name.
    TOO_LARGE: Eine andere Version oder ein anderer Einstiegspunkt ist vielleicht kleiner. Sie können Typeshelf auch selbst betreiben, mit höheren Grenzen.
    NO_API: Kommandozeilenwerkzeuge, Styles und Daten haben keine API. Bei einer Bibliothek hilft vielleicht eine neuere Version oder einer ihrer Einstiegspunkte.
    RATE_LIMITED: Die Grenze gilt pro Minute und ist bald vorbei.
    INTERNAL: Der Fehler liegt bei uns und ist protokolliert. Bleibt er bestehen, nennen Sie dem Betreiber dieser Seite die Adresse.
    UPSTREAM_ERROR: Die Registry oder der Dienst dahinter hat ein Problem. Das geht meist in wenigen Minuten vorbei.
    BUSY: Gerade entstehen viele Dokumentationen gleichzeitig. Fertige lassen sich weiterhin öffnen.
    TIMEOUT: Ein zweiter Versuch geht vielleicht schneller. Wählen Sie bei einem sehr großen Paket einen seiner Einstiegspunkte.
