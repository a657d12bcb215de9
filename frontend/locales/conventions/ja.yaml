# Model-written translation.
documentation: ドキュメント
endpoints: エンドポイント
endpoint: HTTP エンドポイント
manual: マニュアル
notes: ノート
authors: 作者
author: 作者
accessors: 参照方法
reference: リファレンス
parameters: パラメーター
returns: 戻り値
routes: ルート
query: クエリ
headers: ヘッダー
body: ボディ
response: レスポンス
request: リクエスト
more: このページの JSON と Markdown には、さらに {$count :number} 件あります。
