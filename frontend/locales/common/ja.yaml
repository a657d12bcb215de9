# Model-written translation.
skip: 本文へ移動
menu: メニュー
navigation: パッケージの内容
onThisPage: このページの内容
theme: ライトとダークを切り替える
language: 言語
copy: コピー
copied: コピーしました
copyFailed: コピーできませんでした
openIn: "{$site} で開く"
madeFromTypes: Typeshelf が型とコメントから生成しました。
modelWritten: この翻訳は言語モデルによるものです。
