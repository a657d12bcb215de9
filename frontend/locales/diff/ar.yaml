# Model-written translation.
title: "{$name}: التغييرات من {$from} إلى {$to}"
verdict:
  major: قد تكسر بعض التغييرات شيفرة كُتبت للإصدار الأقدم.
  minor: تغيّرت الواجهة البرمجية، ولا يُعرف تغيير يكسر الشيفرة القائمة.
  patch: لم تتغيّر الواجهة البرمجية.
understated:
  title: رقم الإصدار وعد بأقل من ذلك
  text: يعلن الرقم عن إصدار {$promised}، لكن هذه التغييرات تستدعي إصدار {$verdict}.
  belowOne: دون الإصدار 1.0.0 يعدّ npm الرقم الثاني major والثالث minor.
severity:
  breaking: تغييرات كاسرة
  uncertain: غير محسومة
  deprecated: أُهملت حديثًا
  changed: تغييرات متوافقة
  added: إضافات
uncertainNote: لم يستطع مدقق الأنواع أن يحسم هل تكسر هذه التغييرات الشيفرة المستدعية، لذا لا تُعدّ كاسرة.
limits: حدود هذه المقارنة
from: من
to: إلى
compare: قارن
before: "قبل:"
after: "بعد:"
mainEntry: المدخل الرئيسي
moreEntries: و{$count} أخرى
page: الصفحة {$page} من {$count}
previous: السابقة
next: التالية
history:
  heading: السجل
  show: اعرض متى أُضيف ومتى تغيّر
  title: سجل {$name}
  back: العودة إلى {$name}
  empty: لم تُسجَّل أي تغييرات بعد.
  added: أُضيف
  changed: تغيّر
  gap:
    added: أُضيف في إصدار ما من {$from} إلى {$to}
    changed: تغيّر في إصدار ما بين {$from} و{$to}
    unknown: لم يُفحص ما بين {$from} و{$to}
  method: وُجد بالبحث الثنائي في الإصدارات المستقرة، في حدود {$comparisons} مقارنة و{$seconds} ثانية. قد يفوته تغيير أُلغي لاحقًا.
