<?xml version="1.0" encoding="UTF-8"?>
<quiz>
<question type="category"><category><text>$course$/top/{{ category }}</text></category></question>
{% for question in questions %}
<question type="cloze">
<name><text>{{ question.name }}</text></name>
{% for tag, part in (("questiontext", question.text), ("generalfeedback", question.feedback)) %}
<{{ tag }} format="html">
<text>{{ part.html }}</text>
{% for name, data in part.files.items() %}
<file name="{{ name }}" path="/" encoding="base64">{{ data }}</file>
{% endfor %}
</{{ tag }}>
{% endfor %}
<penalty>0</penalty>
<hidden>0</hidden>
</question>
{% endfor %}
</quiz>
