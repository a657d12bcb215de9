# Model-written translation.
overview: نظرة عامة
breadcrumbs: أنت هنا
entryPoints: نقاط الدخول
files: الملفات
exports: الصادرات
noExports: نقطة الدخول هذه لا تصدّر شيئًا.
globals: التعريفات العامة
global: عام
defaultExport: التصدير الافتراضي
notExported: تذكر الواجهة هذا الرمز، لكن {$entry} لا يصدّره.
ownEntry: محتوياته في صفحة نقطة الدخول {$entry}
platformBases: يملك أيضًا أعضاء
aliases: "الوحدة نفسها: {$paths}"
referenceOf: مرجع واجهة {$name}
wholeReadme: اعرض ملف README كاملًا
showMore: عرض المزيد
showAll: اعرض الكل ({$count :number})
more: و{$count :number} أخرى
pageOf: الصفحة {$page :number} من {$pages :number}
continued: في الصفحات التالية
homepage: الموقع
repository: المستودع
browseSource: ملفات المصدر
source: المصدر
license: رخصة {$name}
typesFrom: الأنواع من {$name}
releaseDeprecated: هذا الإصدار مهمَل
dependencies: الاعتماديات
peer: نظير
deprecated: مهمَل
since: منذ {$version}
optional: اختياري
defaultsTo: الافتراضي
typeParameters: معاملات النوع
parameters: المعاملات
fields: |-
  .input {$count :number}
  .match $count
  one {{حقل واحد}}
  two {{حقلان}}
  few {{{$count} حقول}}
  many {{{$count} حقلًا}}
  * {{{$count} حقل}}
fieldsTitle: الحقول
fieldsAbove: الحقول نفسها المذكورة أعلاه ({$count :number})
asAbove: كما سبق
otherFields: وأيضًا
oneOf: إحدى القيم
literals: القيم
branch:
  first: إما
  next: أو
  empty: بلا حقول أخرى
oneOfOverloads: أحد التوقيعات المتعددة ({$count :number})
readmeExamples: أمثلة من README
usedInReadme: مستخدمة في README
returns: القيمة المعادة
overloads: التحميلات الزائدة
overload: التحميل الزائد {$number :number}
examples: أمثلة
example: مثال
inheritedFrom: من
syntaxError: خطأ في الصياغة
copyMarkdown: انسخ بصيغة Markdown
embed:
  button: تضمين
  title: ضع هذا التوثيق في صفحتك
  hint: يُبقي السكربت ارتفاع الإطار بقدر محتواه. لمطابقة صفحتك، أنهِ العنوان بـ {$theme}&{$accent}.
playground:
  typescript: ساحة تجارب TypeScript
  svelte: ساحة تجارب Svelte
origin:
  npm: حزمة npm
  jsr: حزمة JSR
  val: ‏val على Val Town
  local: مشروع
kind:
  component: مكوّن
  namespace: فضاء أسماء
  class: صنف
  function: دالة
  constant: ثابت
  enum: تعداد
  interface: واجهة
  type: نوع
group:
  component: المكوّنات
  namespace: فضاءات الأسماء
  class: الأصناف
  function: الدوال
  constant: الثوابت
  enum: التعدادات
  interface: الواجهات
  type: الأنواع
members:
  constructors: البواني
  calls: تواقيع الاستدعاء
  indexes: تواقيع الفهرسة
  values: الأعضاء
  properties: الخصائص
  methods: التوابع
  statics: الأعضاء الساكنة
  inherited: الأعضاء الموروثة
  deprecated: مهملة
tag:
  default: الافتراضي
  throws: يرمي
  see: انظر أيضًا
  returns: القيمة المعادة
  param: المعاملات
  author: المؤلف
usedBy:
  title: يستخدمه
  symbols: مذكور في
  files: تستورده
coverage:
  title: تغطية التوثيق
  percent: موثَّق بنسبة {$percent :number}٪
  summary: "الرموز التي لها تعليق: {$documented :number} من {$total :number}"
  missing: بلا تعليق
diagnostics:
  title: ما ينقص
  intro: يُغفل هذا التوثيق بعض الأمور أو تعذّر عليه استنتاجها. إليك ما هي ولماذا.
  count: "ملاحظات عمّا ينقص: {$count :number}"
val:
  author: بقلم {$name}
  remix: انسخه وعدّله على Val Town
  source: اعرضه على Val Town
  private: خاص
  token: رمزك المميّز
  file: الملف
  triggerColumn: المشغِّل
  trigger:
    http: HTTP
    interval: مجدوَل
    email: بريد إلكتروني
    script: سكربت
overloadCount: "التحميلات الزائدة: {$count :number}"
