# Model-written translation.
documentation: التوثيق
endpoints: نقاط النهاية
endpoint: نقطة نهاية HTTP
manual: الدليل
notes: ملاحظات
authors: المؤلفون
author: المؤلف
accessors: متاح باسم
reference: المرجع
parameters: المعاملات
returns: القيمة المُعادة
routes: المسارات
query: معاملات الاستعلام
headers: الترويسات
body: المحتوى
response: الاستجابة
request: الطلب
more: في نسختي JSON وMarkdown من هذه الصفحة عناصر أخرى عددها {$count :number}.
