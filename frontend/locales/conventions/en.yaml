documentation: Documentation
endpoints: Endpoints
endpoint: HTTP endpoint
manual: Manual
notes: Notes
authors: Authors
author: Author
accessors: Available as
reference: Reference
parameters: Parameters
returns: Returns
routes: Routes
query: Query
headers: Headers
body: Body
response: Response
request: Request
more: The JSON and Markdown of this page have {$count :number} more.
