"""The same YAML, laid out in other ways."""

import json
import re

import yaml

from tests.support.datasets import dataset_of


class _Indenting(yaml.SafeDumper):
    def increase_indent(self, flow=False, indentless=False):
        return super().increase_indent(flow, False)


def _nodes(node, seen):
    if id(node) not in seen:
        seen.add(id(node))
        yield node
        if isinstance(node, yaml.CollectionNode):
            for member in node.value:
                for child in member if isinstance(member, tuple) else [member]:
                    yield from _nodes(child, seen)


def _restyled(text, flow, dumper=yaml.SafeDumper, quote_keys=False, **options):
    """Keeps how each value is spelt, as well as repeated keys, aliases and the directives for the whole file."""
    root = yaml.compose(text)
    for node in _nodes(root, set()):
        if isinstance(node, yaml.CollectionNode):
            node.flow_style = flow
            for key, _ in node.value if quote_keys and isinstance(node, yaml.MappingNode) else ():
                key.style = '"' if key.value != "<<" else None
    directives = "".join(re.findall(r"(?m)^# ?cesm: ?(?:partial|ignore-file\[.*)\n", text))
    return directives + yaml.serialize(root, Dumper=dumper, allow_unicode=True, **options)


def can_be_restyled(text):
    """Not with what PyYAML would drop or take apart: comments that matter, standard tags and decimal commas."""
    document = dataset_of(text).document
    is_fragile = re.search(r"\n---|ignore\[|!!| #\d|cesm: part[ a]|[\[{].*\d,\d", text)
    return not document.problems and document.root is not None and not is_fragile


def flush(text):
    return _restyled(text, False)


def four_spaces(text):
    return _restyled(text, False, _Indenting, indent=4)


def flow(text):
    return _restyled(text, True, quote_keys=True)


def crlf(text):
    return text.replace("\n", "\r\n")


def as_json(text, **options):
    return json.dumps(yaml.safe_load(text), default=str, ensure_ascii=False, **options)
