home:
  title: The API reference of any JavaScript package
  lead: Name an npm package, a JSR package or a val. Its docs are made from its types, for any version, and nobody has to publish them.
  examples: Try one
  example:
    package: An npm package
    entry: One entry point
    types: A range, with @types
    svelte: Svelte components
    jsr: A JSR package
    val: A val on Val Town
  programs: For programs and agents
  way:
    json: As JSON
    markdown: As Markdown
    mcp: Over MCP
box:
  label: Package, val or URL
  placeholder: Package name or URL
  submit: Read docs
  suggestions: Packages on npm
progress:
  title: Making the docs of {$name}
  lead: You are the first to ask for these. They will appear here, and open at once from then on.
  stage:
    download: Downloading its files
    queue: Waiting for a compiler
    extract: Reading types and comments
    store: Saving the result
  dependencies: Fetching dependencies ({$count :number} so far)
login:
  title: Open a private val
  explanation: If the val is yours, give a Val Town API token that can read it. The token stays in your browser for a week, in a cookie that scripts cannot read. This site passes it to Val Town and stores it nowhere.
  label: Val Town API token
  submit: Use this token
  held: This browser holds your Val Town token.
  forget: Forget the token
error:
  status: Error {$status}
  suggestions: Did you mean
  next: What to try
  searchInstead: It may be in another entry point or version. The search and the version switcher are at the top of this page.
  retry: Try again
  retryAfter: |-
    .input {$seconds :number}
    .match $seconds
    one {{Wait {$seconds} second first.}}
    * {{Wait {$seconds} seconds first.}}
  title:
    BAD_REQUEST: That could not be understood
    FORBIDDEN: No access
    NOT_FOUND: Not found
    TOO_LARGE: Too large
    NO_API: Nothing to document
    RATE_LIMITED: Too many new builds
    INTERNAL: Something went wrong
    UPSTREAM_ERROR: The source did not answer properly
    BUSY: Busy right now
    TIMEOUT: That took too long
  advice:
    BAD_REQUEST: Give a name such as zod, zod@4, jsr:@std/path or val:user/name, or paste a package's URL.
    FORBIDDEN: Check that your token is valid and may read this. A private package needs a token in the server's npm configuration.
    NOT_FOUND: Check the spelling, or look for it here. A val is written val:user/name, and a JSR package jsr:@scope/name.
    TOO_LARGE: Another version or entry point may be smaller. You can also run Typeshelf yourself, with higher limits.
    NO_API: Command-line tools, styles and data have no API. If this is a library, try a newer version or one of its entry points.
    RATE_LIMITED: The limit is counted by the minute, so it soon passes.
    INTERNAL: The fault is ours, and it is in the log. If it stays, tell whoever runs this site which address you asked for.
    UPSTREAM_ERROR: The registry or service that holds this has a problem. That usually passes within minutes.
    BUSY: Many docs are being made at once. Those that are already made still open.
    TIMEOUT: A second try may be quicker. For a very large package, ask for one of its entry points.
