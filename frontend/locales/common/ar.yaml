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
