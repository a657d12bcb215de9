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
loading: 読み込み中…
failed: 読み込めませんでした。しばらくしてからお試しください。
shortened: ページが大きくなりすぎるため、一部のテキストを「…」で省略しています。全文はソースと JSON API にあります。
search:
  open: 検索
  placeholder: "{$name} を検索"
  close: 閉じる
  results: 検索結果
  hint: すべてのエントリーポイントのシンボルとメンバー。↑ ↓ で選択、Enter で開く、Esc で閉じる。
  none: 該当する名前はありません。
versions:
  title: バージョン
  of: "{$name} のバージョン"
  filter: バージョンやタグを検索
  all: すべてのバージョン
  none: 一致するバージョンはありません。
  compare: 比較
  deprecated: 非推奨
packages:
  title: パッケージ
  name: パッケージ
  description: 説明
alert:
  note: 注記
  tip: ヒント
  important: 重要
  warning: 警告
  caution: 注意
