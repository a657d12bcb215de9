# Model-written translation.
section:
  usage: 使い方
  props: Props
  snippets: スニペット
  events: イベント
  slots: スロット
  methods: メソッドとインスタンスのエクスポート
  module-exports: モジュールのエクスポート
  context: コンテキスト
  internals: 内部実装
  inputs: 入力
  outputs: 出力
  content: 投影コンテンツ
  attributes: 属性とプロパティ
  styles: スタイル
  declaration: 宣言
syntax:
  runes: Runes
  legacy: レガシー構文
  svelte2: Svelte 2
column:
  name: 名前
  type: 型と説明
  default: 既定値
  key: キー
  description: 説明
  source: 発生元
  fallback: フォールバック
required: 必須
bindable: バインド可能
inheritedFrom: 継承元
extends: "次の型の props も受け取ります:"
restTo: "その他の props の渡し先:"
restOnly: 名前を挙げていない props も受け取ります。
dispatched: ディスパッチ
forwardedFrom: 転送元
access:
  set: 設定
  get: 取得
showInternals: コンポーネントが内部で使うものです。API には含まれません。
internal:
  component: コンポーネント
  state: 状態
  computed: 算出値
  ref: 参照
  action: アクション
  transition: トランジション
  method: 関数
  helper: ヘルパー
dependsOn: 依存先
boundTo: バインド先
importedFrom: インポート元
line: "{$line} 行目"
customElement: カスタム要素
selector: セレクター
tagName: タグ名
exportAs: エクスポート名
requiresOneOf: "次のいずれかが必要です:"
borrowed: "{$origin} からさらに {$count} 件"
role:
  property: プロパティ
  attribute: 属性
