source: Source
docs: Docs
raw: Raw file
inThisFolder: In this folder
lines: |-
  .input {$count :number}
  .match $count
  one {{{$count} line}}
  * {{{$count} lines}}
longFile: "This file is shown in parts:"
cut: Long lines are cut short here. The raw file has them whole.
textOnly: Code and text files only. Images, binaries and source maps are left out.
