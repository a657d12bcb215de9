# Model-written translation.
skip: انتقل إلى المحتوى
menu: القائمة
navigation: محتويات الحزمة
onThisPage: في هذه الصفحة
theme: التبديل بين الفاتح والداكن
language: اللغة
copy: نسخ
copied: تم النسخ
copyFailed: تعذّر النسخ
openIn: افتح في {$site}
madeFromTypes: أنشأه Typeshelf من الأنواع والتعليقات.
modelWritten: كتب هذه الترجمةَ نموذجٌ لغوي.
loading: جارٍ التحميل…
failed: تعذّر التحميل. حاول مجددًا بعد قليل.
shortened: تنتهي بعض النصوص بعلامة «…» لأن الصفحة ستكون كبيرة جدًا. تجدها كاملة في المصدر وفي واجهة JSON.
search:
  open: بحث
  placeholder: ابحث في {$name}
  close: إغلاق
  results: النتائج
  hint: رموز وأعضاء كل نقاط الدخول. ↑ ↓ للاختيار، Enter للفتح، Esc للإغلاق.
  none: لا يوجد اسم مشابه.
versions:
  title: الإصدار
  of: إصدارات {$name}
  filter: ابحث عن إصدار أو وسم
  all: كل الإصدارات
  none: لا يوجد إصدار مطابق.
  compare: قارن
  deprecated: مهمَل
packages:
  title: الحزم
  name: الحزمة
  description: الوصف
alert:
  note: ملاحظة
  tip: نصيحة
  important: مهم
  warning: تحذير
  caution: تنبيه
