from cesm_lsp.project.report import check_text
from cesm_lsp.text.files import TextFile
from tests.support.datasets import SMALL

OPENING = "By your team's house rules, "


def each(collection, rule):
    return {"properties": {collection: {"items": rule}}}


def field(collection, name, rule):
    return each(collection, {"properties": {name: rule}})


def breaches(settings, text=SMALL):
    """The line, the marked text and the message of each house-rule finding."""
    report = check_text("a.yaml", TextFile(text), settings)
    assert settings.problems == report.failures == []
    return [
        (report.diagnostic(result).line, text[result.start : result.end], result.message.removeprefix(OPENING))
        for result in report.results
        if result.finding.rule.code == "house-rule"
    ]
