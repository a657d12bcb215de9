# Model-written translation.
source: ソース
docs: ドキュメント
raw: 元のファイル
inThisFolder: このフォルダー内
lines: "{$count :number} 行"
longFile: "このファイルは分割して表示されます:"
cut: 長い行はここでは省略されています。全体は元のファイルで確認できます。
textOnly: コードとテキストのファイルのみです。画像、バイナリ、ソースマップは含まれません。
