# Model-written translation.
title: "{$name}: {$from} から {$to} への変更"
verdict:
  major: 旧バージョン向けに書かれたコードを壊す可能性のある変更があります。
  minor: API は変更されましたが、既存のコードを壊すと判明した変更はありません。
  patch: API に変更はありません。
understated:
  title: バージョン番号が示すより大きな変更です
  text: 番号は {$promised} リリースを示していますが、これらの変更には {$verdict} リリースが必要です。
  belowOne: 1.0.0 未満では、npm は 2 番目の数字を major、3 番目を minor として扱います。
headline:
  some: 通常の呼び出し側を壊す変更が {$count :number} 件あります。
  none: 通常の呼び出し側を壊すと判明した変更はありません。
gaps: 一部の型を読み込めなかったため、変更が漏れている可能性があります。
group:
  breaking: 呼び出し側への破壊的変更
  implementers: 実装側への影響
  type-arguments: 型引数への影響
  internals: 内部 API への影響
  uncertain: 判定不能
  deprecated: 新たに非推奨
  changed: 互換性のある変更
  added: 追加
about:
  implementers: 型を実装、継承、拡張するコードを壊します。
  type-arguments: 型引数を明示するコードを壊します。
  internals: 内部用とされた名前を使うコードを壊します。
  uncertain: 呼び出し側を壊すかどうかを型チェッカーが判定できなかったため、破壊的変更には数えていません。
  deprecated: まだ使えますが、廃止予定です。
  changed: 旧バージョン向けのコードは引き続きコンパイルできます。
  added: 新しいエクスポートとメンバーです。
witness: "次のコードは旧バージョンではコンパイルでき、新バージョンでは失敗します。"
reaches: ほかの影響箇所
requirements: エンジンとピア依存
symbols: 対象のエクスポート
limits: この比較の制約
from: 比較元
to: 比較先
compare: 比較
before: 変更前：
after: 変更後：
mainEntry: メインエントリ
moreEntries: ほか {$count} 件
page: "{$page} / {$count} ページ"
previous: 前へ
next: 次へ
history:
  breaking: 破壊的変更
  heading: 履歴
  show: 追加・変更された時期を表示
  title: "{$name} の履歴"
  back: "{$name} に戻る"
  empty: 記録された変更はまだありません。
  added: 追加
  changed: 変更
  gap:
    added: "{$from} から {$to} までのどこかで追加"
    changed: "{$from} と {$to} の間のどこかで変更"
    unknown: "{$from} と {$to} の間は未調査"
  method: 安定版リリースを二分探索して求めました（比較 {$comparisons} 回、{$seconds} 秒以内）。後で元に戻された変更は見落とすことがあります。
