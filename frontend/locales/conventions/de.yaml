# Model-written translation.
documentation: Dokumentation
endpoints: Endpunkte
endpoint: HTTP-Endpunkt
manual: Handbuch
notes: Notizen
authors: Autoren
author: Autor
accessors: Verfügbar als
reference: Referenz
parameters: Parameter
returns: Rückgabe
routes: Routen
query: Abfrageparameter
headers: Header
body: Body
response: Antwort
request: Anfrage
more: Das JSON und das Markdown dieser Seite enthalten {$count :number} weitere.
