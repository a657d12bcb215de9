skip: Skip to content
menu: Menu
navigation: Package contents
onThisPage: On this page
theme: Switch between light and dark
language: Language
copy: Copy
copied: Copied
copyFailed: Could not copy
openIn: Open in {$site}
madeFromTypes: Made from types and comments by Typeshelf.
modelWritten: This translation was written by a language model.
