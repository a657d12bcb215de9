# Model-written translation.
home:
  title: あらゆる JavaScript パッケージの API リファレンス
  lead: npm パッケージ、JSR パッケージ、val の名前を入力してください。どのバージョンでも型からドキュメントを生成します。公開作業は不要です。
  examples: 試してみる
  example:
    package: npm パッケージ
    entry: エントリーポイント
    types: バージョン範囲と @types
    svelte: Svelte コンポーネント
    jsr: JSR パッケージ
    val: Val Town の val
  programs: プログラムとエージェント向け
  way:
    json: JSON で
    markdown: Markdown で
    mcp: MCP で
box:
  label: パッケージ、val、URL
  placeholder: パッケージ名または URL
  submit: 開く
  suggestions: npm のパッケージ
progress:
  title: "{$name} のドキュメントを生成中"
  lead: 初めてのリクエストです。完了するとここに表示され、次回からはすぐに開きます。
  stage:
    download: ファイルをダウンロード中
    queue: コンパイラーの空きを待機中
    extract: 型とコメントを解析中
    store: 結果を保存中
  dependencies: 依存関係を取得中（{$count :number} 件取得済み）
login:
  title: 非公開の val を開く
  explanation: ご自身の val であれば、読み取り権限のある Val Town の API トークンを入力してください。トークンはスクリプトから読めない Cookie として 1 週間ブラウザーに残ります。このサイトは Val Town に渡すだけで、保存しません。
  label: Val Town の API トークン
  submit: このトークンを使う
  held: このブラウザーには Val Town のトークンが保存されています。
  forget: トークンを削除
error:
  status: エラー {$status}
  suggestions: もしかして
  next: 対処方法
  searchInstead: 別のエントリーポイントやバージョンにあるかもしれません。検索とバージョン切り替えはページ上部にあります。
  retry: 再試行
  retryAfter: "{$seconds :number} 秒お待ちください。"
  title:
    BAD_REQUEST: リクエストを解釈できません
    FORBIDDEN: アクセスできません
    NOT_FOUND: 見つかりません
    TOO_LARGE: 大きすぎます
    NO_API: ドキュメント化する API がありません
    RATE_LIMITED: ビルドの回数が多すぎます
    INTERNAL: 問題が発生しました
    UPSTREAM_ERROR: 取得元が正しく応答しませんでした
    BUSY: ただいま混み合っています
    TIMEOUT: 時間がかかりすぎました
  advice:
    BAD_REQUEST: zod、zod@4、jsr:@std/path、val:user/name のような名前か、パッケージの URL を入力してください。
    FORBIDDEN: トークンが有効で、読み取り権限があるか確認してください。非公開パッケージにはサーバーの npm 設定にトークンが必要です。
    NOT_FOUND: つづりを確認するか、ここで検索してください。val は val:user/name、JSR パッケージは jsr:@scope/name と書きます。
    TOO_LARGE: 別のバージョンやエントリーポイントなら小さいかもしれません。上限を引き上げて Typeshelf を自分で動かすこともできます。
    NO_API: コマンドラインツール、スタイル、データには API がありません。ライブラリの場合は、新しいバージョンや個別のエントリーポイントをお試しください。
    RATE_LIMITED: 上限は 1 分ごとに数えるため、まもなく解除されます。
    INTERNAL: こちら側の問題で、ログに記録されています。続く場合は、サイトの運営者にこのアドレスをお知らせください。
    UPSTREAM_ERROR: 取得元のレジストリやサービスに問題が起きています。通常は数分で解消します。
    BUSY: 多くのドキュメントを同時に生成しています。生成済みのものは開けます。
    TIMEOUT: 再試行すると速く終わる場合があります。非常に大きなパッケージでは、個別のエントリーポイントを指定してください。
