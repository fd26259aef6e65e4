"""Single slips in one line of a dataset, as modellers make them."""

import re

_FIELD = re.compile(r"([ -]*)(\w+): ?([^#]*?)( +#.*)?")
_FREE_TEXT = ("name", "description", "alternative_names")
_ENDS = ("source", "sink", "node_A", "node_B", "group", "entity", "commodity_type", "group_type")


def _typo(word, random):
    index = random.randrange(1, len(word) - 1)
    swapped = word[:index] + word[index + 1] + word[index] + word[index + 2 :]
    typos = [word[:index] + word[index + 1 :], word[:index] + word[index] + word[index:], swapped, word.capitalize()]
    return random.choice([typo for typo in typos if typo != word])


def _in_field(line, lead, key, value, random):
    def valued(text):
        return f"{lead}{key}: {text}"

    if len(key) > 2:
        yield "misspelt key", line.replace(key, _typo(key, random), 1)
    yield "no colon", line.replace(":", "", 1)
    if not lead and not value:
        yield from (("indented section", " " * depth + line) for depth in (1, 2, 4))
    if not value:
        return
    if lead == "    ":
        yield "surplus dash", "  - " + line[4:]
    if "-" in lead and key == "name":
        yield "blank name", valued("")
    yield "no space", line.replace(": ", ":", 1)
    yield "equals sign", line.replace(":", " =", 1)
    yield "open quote", valued(f'"{value}' if value[0] != '"' else value[:-1])
    if lead:
        yield "tab", "\t" + line.lstrip(" ")
        yield "one space less", line[1:]
        yield "one space more", " " + line
    if "-" in lead and key == "name":
        yield "no dash", line.replace("-", " ", 1)
        yield "no space after the dash", line.replace("- ", "-", 1)
    if "-" not in lead and (value[0] != "[" or value[-1] == "]"):
        yield "line twice", f"{line}\n{line}"
    if key in _ENDS:
        yield "line lost", ""
    if re.fullmatch(r"-?[\d.]+", value):
        yield "blank", valued("")
        yield "text", valued("tbd")
        yield "unit", valued(f"{value} MW")
        yield "decimal comma", valued(value.replace(".", ",") if "." in value else f"{value},5")
        yield "quoted", valued(f'"{value}"')
    elif key not in _FREE_TEXT and re.fullmatch(r"[a-z][\w.]+", value):
        yield "misspelt value", valued(_typo(value, random))
        yield "blank", valued("")
        yield "list", valued(f"[{value}]")


def _in_list(line, random):
    if line.endswith("]"):
        yield "open bracket", line[:-1]
    if ": [" in line:
        yield "no opening bracket", line.replace("[", "", 1)
    if items := list(re.finditer(r'(?<=[\[ ])("[^"]*"|[-\w.]+), ', line)):
        item = random.choice(items)
        before, after = line[: item.start()], line[item.end() :]
        yield "no comma", f"{before}{item[1]} {after}"
        yield "two commas", f"{before}{item[1]},, {after}"
        yield "bad element", f"{before}n/a, {after}"
        yield "element twice", before + item[0] * 2 + after if "solve_order" not in line else None
        yield "element lost", before + after if not re.search("periods_|solve_order", line) else None


def slips(text, random):
    """Each kind of slip, the changed line, and the whole changed text."""
    lines = text.split("\n")
    for index, line in enumerate(lines):
        field = _FIELD.fullmatch(line)
        changes = list(_in_field(line, *field.groups()[:3], random)) if field else []
        if "#" not in line and "description" not in line and "alternative_names" not in line:
            changes += _in_list(line, random)
        for kind, changed in changes:
            if changed is not None:
                yield kind, changed, "\n".join([*lines[:index], changed, *lines[index + 1 :]])
