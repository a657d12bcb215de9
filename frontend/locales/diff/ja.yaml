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
severity:
  breaking: 破壊的変更
  uncertain: 判定不能
  deprecated: 新たに非推奨
  changed: 互換性のある変更
  added: 追加
uncertainNote: 呼び出し側を壊すかどうかを型チェッカーが判定できなかったため、破壊的変更には数えていません。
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
