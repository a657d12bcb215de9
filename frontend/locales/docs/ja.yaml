# Model-written translation.
overview: 概要
breadcrumbs: 現在の位置
entryPoints: エントリーポイント
files: ファイル
exports: エクスポート
noExports: このエントリーポイントは何もエクスポートしていません。
globals: グローバル宣言
global: グローバル
defaultExport: デフォルトエクスポート
notExported: API から参照されていますが、{$entry} はこれをエクスポートしていません。
ownEntry: 内容はエントリーポイント {$entry} のページにあります
platformBases: 次の型のメンバーも持ちます：
aliases: "{$paths} と同じモジュール"
referenceOf: "{$name} の API リファレンス"
wholeReadme: README をすべて表示
showMore: 続きを表示
showAll: "{$count :number} 件すべて表示"
more: ほか {$count :number} 件
pageOf: "{$page :number} / {$pages :number} ページ"
continued: 以降のページ
homepage: ホームページ
repository: リポジトリ
browseSource: ソースファイル
source: ソース
license: "{$name} ライセンス"
typesFrom: "型の提供元: {$name}"
releaseDeprecated: このバージョンは非推奨です
dependencies: 依存関係
peer: ピア
deprecated: 非推奨
since: "{$version} 以降"
optional: 省略可
defaultsTo: 既定値
typeParameters: 型パラメーター
parameters: パラメーター
fields: "{$count :number} 個のフィールド"
fieldsTitle: フィールド
fieldsAbove: 上と同じ {$count :number} 個のフィールド
asAbove: 上記と同じ
otherFields: その他
oneOf: 指定できる値
literals: 値
branch:
  first: 次のいずれか
  next: または
  empty: 追加のフィールドなし
oneOfOverloads: "{$count :number} 個のオーバーロードの 1 つ"
readmeExamples: README の例
usedInReadme: README で使われているもの
returns: 戻り値
overloads: オーバーロード
overload: オーバーロード {$number :number}
examples: 例
example: 例
inheritedFrom: "継承元:"
syntaxError: 構文エラー
copyMarkdown: Markdown でコピー
embed:
  button: 埋め込む
  title: このドキュメントを自分のページに埋め込む
  hint: スクリプトがフレームの高さを内容に合わせます。配色を合わせるには、アドレスの末尾に {$theme}&{$accent} を付けます。
playground:
  typescript: TypeScript Playground
  svelte: Svelte Playground
origin:
  npm: npm パッケージ
  jsr: JSR パッケージ
  val: Val Town の val
  local: プロジェクト
kind:
  component: コンポーネント
  namespace: 名前空間
  class: クラス
  function: 関数
  constant: 定数
  enum: 列挙型
  interface: インターフェース
  type: 型
group:
  component: コンポーネント
  namespace: 名前空間
  class: クラス
  function: 関数
  constant: 定数
  enum: 列挙型
  interface: インターフェース
  type: 型
members:
  constructors: コンストラクター
  calls: 呼び出しシグネチャ
  indexes: インデックスシグネチャ
  values: メンバー
  properties: プロパティ
  methods: メソッド
  statics: 静的メンバー
  inherited: 継承されたメンバー
  deprecated: 非推奨
tag:
  default: 既定値
  throws: 例外
  see: 関連項目
  returns: 戻り値
  param: パラメーター
  author: 作者
usedBy:
  title: 使用箇所
  symbols: 参照元
  files: インポート元
coverage:
  title: ドキュメントのカバレッジ
  percent: ドキュメント化率 {$percent :number}%
  summary: "コメントのあるシンボル: {$total :number} 個中 {$documented :number} 個"
  missing: コメントなし
diagnostics:
  title: 不足している内容
  intro: このドキュメントで省略した内容や解析できなかった内容と、その理由です。
  count: 不足に関する注記 {$count :number} 件
val:
  author: "作者: {$name}"
  remix: Val Town でリミックス
  source: Val Town で見る
  private: 非公開
  token: トークンの管理
  file: ファイル
  triggerColumn: トリガー
  trigger:
    http: HTTP
    interval: Cron
    email: メール
    script: スクリプト
overloadCount: "{$count :number} 個のオーバーロード"
