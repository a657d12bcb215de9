# Model-written translation.
section:
  usage: الاستخدام
  props: الخصائص
  snippets: المقتطفات
  events: الأحداث
  slots: المنافذ
  methods: التوابع وصادرات النسخة
  module-exports: صادرات الوحدة
  context: السياق
  internals: التفاصيل الداخلية
  inputs: المدخلات
  outputs: المخرجات
  content: المحتوى المُسقَط
  attributes: السمات والخصائص
  styles: التنسيق
  declaration: التصريح
syntax:
  runes: Runes
  legacy: الصياغة القديمة
  svelte2: Svelte 2
column:
  name: الاسم
  type: النوع والوصف
  default: القيمة الافتراضية
  key: المفتاح
  description: الوصف
  source: المصدر
  fallback: المحتوى البديل
required: مطلوبة
bindable: قابلة للربط
inheritedFrom: من
extends: يقبل أيضًا خصائص
restTo: تُمرَّر بقية الخصائص إلى
restOnly: يقبل أيضًا خصائص لا يسمّيها.
dispatched: يطلقه المكوّن
forwardedFrom: مُمرَّر من
access:
  set: يضبط
  get: يقرأ
showInternals: ما يستخدمه المكوّن في داخله، وليس جزءًا من الواجهة البرمجية.
internal:
  component: المكوّنات
  state: الحالة
  computed: القيم المحسوبة
  ref: المراجع
  action: الإجراءات
  transition: الانتقالات
  method: الدوال
  helper: الدوال المساعدة
dependsOn: يعتمد على
boundTo: مرتبط بـ
importedFrom: من
line: السطر {$line}
customElement: عنصر مخصص
selector: المحدِّد
tagName: اسم الوسم
exportAs: يُصدَّر باسم
requiresOneOf: يتطلب واحدًا من
borrowed: "{$count} أخرى من {$origin}"
role:
  property: الخاصية
  attribute: السمة
