# Model-written translation.
home:
  title: مرجع الواجهة البرمجية لأي حزمة JavaScript
  lead: اذكر حزمة npm أو حزمة JSR أو val. يُنشأ توثيقها من أنواعها، لأي إصدار، دون أن يضطر أحد إلى نشره.
  examples: جرّب واحدة
  example:
    package: حزمة npm
    entry: نقطة دخول واحدة
    types: نطاق إصدارات مع ‎@types
    svelte: مكوّنات Svelte
    jsr: حزمة JSR
    val: ‏val على Val Town
  programs: للبرامج والوكلاء
  way:
    json: بصيغة JSON
    markdown: بصيغة Markdown
    mcp: عبر MCP
box:
  label: حزمة أو val أو رابط
  placeholder: اسم الحزمة أو رابطها
  submit: اقرأ التوثيق
  suggestions: حزم على npm
progress:
  title: جارٍ إنشاء توثيق {$name}
  lead: أنت أول من يطلبه. سيظهر هنا، وسيُفتح فورًا بعد ذلك.
  stage:
    download: تنزيل الملفات
    queue: انتظار المصرّف
    extract: قراءة الأنواع والتعليقات
    store: حفظ النتيجة
  dependencies: جلب الاعتماديات ({$count :number} حتى الآن)
login:
  title: افتح val خاصًا
  explanation: إن كان الـ val لك، فأدخل رمز API من Val Town يستطيع قراءته. يبقى الرمز في متصفحك أسبوعًا، في ملف تعريف ارتباط لا تقرؤه السكربتات. يمرّره هذا الموقع إلى Val Town ولا يخزّنه.
  label: رمز API من Val Town
  submit: استخدم هذا الرمز
  held: يحتفظ هذا المتصفح برمزك من Val Town.
  forget: انسَ الرمز
error:
  status: خطأ {$status}
  suggestions: هل تقصد
  next: ما يمكنك تجربته
  searchInstead: قد يكون في نقطة دخول أخرى أو إصدار آخر. البحث ومبدّل الإصدارات في أعلى الصفحة.
  retry: حاول مجددًا
  retryAfter: "مدة الانتظار بالثواني: {$seconds :number}."
  title:
    BAD_REQUEST: تعذّر فهم الطلب
    FORBIDDEN: الوصول ممنوع
    NOT_FOUND: غير موجود
    TOO_LARGE: كبير جدًا
    NO_API: لا يوجد ما يوثَّق
    RATE_LIMITED: عمليات بناء كثيرة جدًا
    INTERNAL: حدث خطأ ما
    UPSTREAM_ERROR: لم يستجب المصدر كما ينبغي
    BUSY: الخدمة مشغولة الآن
    TIMEOUT: استغرق الأمر وقتًا طويلًا
  advice:
    BAD_REQUEST: أدخل اسمًا مثل zod أو zod@4 أو jsr:@std/path أو val:user/name، أو الصق رابط حزمة.
    FORBIDDEN: تحقق من أن رمزك صالح ويحق له قراءة هذا. تحتاج الحزمة الخاصة إلى رمز في إعدادات npm على الخادم.
    NOT_FOUND: تحقق من الإملاء أو ابحث هنا. يُكتب الـ val هكذا val:user/name، وحزمة JSR هكذا jsr:@scope/name.
    TOO_LARGE: قد يكون إصدار آخر أو نقطة دخول أخرى أصغر. ويمكنك تشغيل Typeshelf بنفسك بحدود أعلى.
    NO_API: ليس لأدوات سطر الأوامر والأنماط والبيانات واجهة برمجية. إن كانت مكتبة، فجرّب إصدارًا أحدث أو إحدى نقاط دخولها.
    RATE_LIMITED: يُحتسب الحد بالدقيقة، لذا سيزول قريبًا.
    INTERNAL: الخطأ من جهتنا وقد سُجّل. إن استمر، فأخبر مشغّل الموقع بالعنوان الذي طلبته.
    UPSTREAM_ERROR: يواجه السجل أو الخدمة التي تستضيف هذا مشكلة. عادةً ما تزول خلال دقائق.
    BUSY: يجري إنشاء توثيقات كثيرة في آن واحد. وما أُنشئ منها يُفتح كالمعتاد.
    TIMEOUT: قد تكون المحاولة الثانية أسرع. وللحزم الكبيرة جدًا، اطلب إحدى نقاط دخولها.
